// The import directions of docs/architecture.md.
const core = ["model", "read", "extract", "factor", "check", "issuer", "pipeline"];
const mayImport = {
  model: [],
  read: ["model", "grammar"],
  extract: ["model", "grammar"],
  factor: ["model"],
  check: ["model", "factor"],
  issuer: ["model"],
  pipeline: core,
  export: ["model"],
  book: [...core, "export"],
  archive: [...core, "export"],
  intake: [...core, "export", "archive"],
  server: [...core, "export", "book", "archive", "intake", "grammar"],
};
const folder = (name) => (name === "grammar" ? "^grammar/" : `^src/${name}/`);

module.exports = {
  forbidden: [
    { name: "grammar-stands-alone", severity: "error", from: { path: "^grammar/" }, to: { path: "^src/" } },
    ...Object.entries(mayImport).map(([name, allowed]) => ({
      name: `${name}-imports`,
      severity: "error",
      from: { path: folder(name) },
      to: { path: "^(src|grammar)/", pathNot: [name, ...allowed].map(folder) },
    })),
    {
      name: "pure-core",
      severity: "error",
      from: { path: "^(grammar|src/(model|extract|factor|check|issuer))/" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "no-cycles",
      severity: "error",
      from: {},
      to: { circular: true },
    },
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
