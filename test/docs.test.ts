import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { BIN, CORPUS, exdate, scratchFolder } from "./support/cli.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, "g"))].map(([, block]) => block);

/** A folder that looks like a clone to the examples, and in which `exdate` can be imported. */
function likeAClone() {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(CORPUS, join(folder, "corpus"));
  symlinkSync(ROOT, join(folder, "node_modules", "exdate"));
  return folder;
}

/** Runs the commands in one shell, as a reader would, and gives what each one printed. */
function outputsOf(commands) {
  const cwd = likeAClone();
  const script = [`exdate() { "$NODE" "$BIN" "$@"; }`, "exec 2>&1", ...commands.map((line) => `${line}\nprintf '\\0'`)];
  const env = { ...process.env, NODE: process.execPath, BIN, EXDATE_ARCHIVE: join(cwd, "archive") };
  return spawnSync("sh", ["-c", script.join("\n")], { cwd, env, encoding: "utf8" }).stdout.split("\0");
}

/** The output as a page would show it, where a line of `...` stands for lines left out. */
function abridged(output, shown) {
  const parts = shown.split(/^\.\.\.\n/m).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${parts.join("(?:.*\\n)*?")}$`).test(output) ? shown : output;
}

test.each(PAGES.filter((page) => blocksOf(page, "console").length > 0))(
  "the commands in %s print what it shows",
  (page) => {
    const examples = blocksOf(page, "console")
      .flatMap((block) => block.split(/^\$ /m).slice(1))
      .map((example) => /^(?<command>.*?)\n(?<shown>.*)$/s.exec(example).groups);
    const outputs = outputsOf(examples.map(({ command }) => command));
    examples.forEach(({ command, shown }, index) => {
      expect(abridged(outputs[index], shown), command).toBe(shown);
    });
  },
);

test.each(PAGES.filter((page) => blocksOf(page, "js").length > 0))(
  "the program in %s prints what its comment says",
  (page) => {
    for (const program of blocksOf(page, "js")) {
      const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
        input: program,
        cwd: likeAClone(),
        encoding: "utf8",
        env: { ...process.env, FORCE_COLOR: undefined },
      });
      expect(stdout + stderr).toBe(/\/\/ (.*\n)$/.exec(program)[1]);
    }
  },
);

test("every link between pages leads to a file and a heading", () => {
  const broken = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/\]\(([^):#]*)(?:#([^)]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      const headings = () =>
        textOf(target)
          .match(/(?<=^#+ ).*/gm)
          .map((heading) =>
            heading
              .toLowerCase()
              .replace(/[^\w -]/g, "")
              .replaceAll(" ", "-"),
          );
      return existsSync(join(ROOT, target)) && (!anchor || headings().includes(anchor)) ? [] : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test("the README links to every page", () => {
  expect(PAGES.slice(1).filter((page) => !textOf("README.md").includes(`](${page})`))).toEqual([]);
});

test("docs/commands.md lists every command", () => {
  const commands = exdate(["--help"]).stdout.match(/(?<=^ {2})[a-z]+(?= \[options\])/gm);
  const listed = textOf("docs/commands.md").match(/(?<=^\| `)[a-z]+/gm);
  expect(new Set(listed)).toEqual(new Set(commands));
});
