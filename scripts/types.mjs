import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";

/**
 * Keeps only the declarations that the entry's exports reach, so that a helper beside a public type is not shipped with
 * it. Fails if they need types that users will not have: Node's, or those of a package that is no dependency.
 */
export function keepPublicTypes(folder, entry, dependencies) {
  const files = new Map();
  const open = (path) => {
    if (!files.has(path)) files.set(path, { path, entries: entriesIn(path), kept: new Set() });
    return files.get(path);
  };

  function follow({ path }, specifier, name) {
    if (specifier.startsWith(".")) return keep(open(join(dirname(path), specifier.replace(/\.ts$/, ".d.ts"))), name);
    if (!dependencies.includes(specifier)) throw new Error(`${path} is public and needs the types of ${specifier}.`);
  }

  /** Keeps what a file has under a name, or all of it for `*`, and whatever that refers to. */
  function keep(file, name) {
    const named = file.entries.filter((each) => name === "*" || each.name === name || each.name === "*");
    if (named.length === 0 && /^(Buffer|NodeJS)$/.test(name))
      throw new Error(`${file.path} is public and needs @types/node for ${name}.`);
    for (const each of named.filter((other) => !file.kept.has(other))) {
      file.kept.add(each);
      for (const use of each.uses) use.from ? follow(file, use.from, use.name) : keep(file, use.name);
    }
  }

  keep(open(join(folder, entry)), "*");
  rmSync(folder, { recursive: true });
  for (const { path, entries, kept } of files.values()) {
    const lines = new Set(entries.filter((each) => kept.has(each)).map(({ text }) => text));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, [...lines, "export {};\n"].join("\n").replace(/(["']\.[^"']+)\.ts(["'])/g, "$1.js$2"));
  }
}

/** Each name that a declaration file declares, imports or passes on, with its text and the names that it uses. */
function entriesIn(path) {
  const source = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  return source.statements.flatMap((statement) => {
    const text = statement.getFullText().trim();
    if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return linksIn(statement, text);
    const declared = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
    return declared.map(({ name }) => ({ name: name?.text, text, uses: usesIn(statement) }));
  });
}

function linksIn(statement, text) {
  const from = statement.moduleSpecifier?.text;
  const { importClause, exportClause } = statement;
  const list = importClause?.namedBindings ?? exportClause;
  if (!list?.elements || importClause?.name)
    return [{ name: (importClause?.name ?? list?.name)?.text ?? "*", text, uses: [{ from, name: "*" }] }];
  return list.elements.map((element) => ({
    name: element.name.text,
    text: text.replace(/\{.*\}/s, `{ ${element.getText()} }`),
    uses: [{ from, name: (element.propertyName ?? element.name).text }],
  }));
}

function usesIn(node, uses = []) {
  const firstName = (reference) => reference.getText().split(".")[0];
  if (ts.isImportTypeNode(node))
    uses.push({ from: node.argument.literal.text, name: node.qualifier ? firstName(node.qualifier) : "*" });
  const reference = node.typeName ?? node.exprName ?? node.expression;
  if (reference) uses.push({ name: firstName(reference) });
  ts.forEachChild(node, (child) => void usesIn(child, uses));
  return uses;
}
