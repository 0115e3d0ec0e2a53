// Files that are written from the code. `npm run generate` brings them up to date.
import { expect, test } from "vitest";
import { RULE_GUIDES } from "../src/check/rules/index.ts";
import { exdate } from "./support/cli.ts";

test("docs/rules.md describes every rule", async () => {
  const sections = RULE_GUIDES.map(({ name, severity, summary, explanation, example }) => {
    const shown = example ? `\n\`\`\`text\nPasses  ${example.right}\nFires   ${example.wrong}\n\`\`\`\n` : "";
    return `## ${name}\n\n**${severity}.** ${summary}\n\n${explanation}\n${shown}`;
  });
  const opening = `<!-- Generated from src/check/rules by \`npm run generate\`. -->
# Rules

An error makes a notice \`inconsistent\`. \`missing-field\` and \`unread-figure\` make it \`unverified\`. The causes of
\`unreadable\` come last. Each example is a line of [the sample notice](../corpus/notices/sample.txt), and runs as a test.
\`exdate explain RULE\` prints the same text.
`;
  await expect([opening, ...sections].join("\n")).toMatchFileSnapshot("../docs/rules.md");
});

test("docs/report.schema.json is the schema that the command prints", async () => {
  await expect(exdate(["schema"]).stdout).toMatchFileSnapshot("../docs/report.schema.json");
});
