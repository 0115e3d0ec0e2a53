import { readFileSync } from "node:fs";
import semver from "semver";
import { expect, test } from "vitest";

const read = (name) => JSON.parse(readFileSync(new URL(`../../${name}`, import.meta.url), "utf8"));

test("every version of Node that the package admits is admitted by each of its dependencies", () => {
  const { node } = read("package.json").engines;
  const narrower = Object.entries(read("package-lock.json").packages)
    .filter(([, { dev, engines }]) => !dev && engines?.node && !semver.subset(node, engines.node))
    .map(([name, { engines }]) => `${name} needs ${engines.node}`);
  expect(narrower).toEqual([]);
});
