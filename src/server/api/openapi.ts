import { z } from "zod";
import { errorSchema } from "../errors.ts";
import type { Route } from "./route.ts";

const FILE = { type: "string", format: "binary" };

/** One file may be the body itself. A book that goes with another file needs a form. */
function uploadOf(upload: Route["upload"], files: Route["files"]): object {
  const named = Object.entries(files ?? {}).map(([name, description]) => [name, { ...FILE, description }]);
  const properties = files ? Object.fromEntries(named) : { file: FILE };
  return {
    ...(!(files && upload === "positions") && { "application/octet-stream": { schema: FILE } }),
    "multipart/form-data": { schema: { type: "object", properties } },
  };
}

/** OpenAPI 3.1, from the schemas that the routes parse with. */
export function openApiDocument(routes: readonly Route[]): object {
  const components: Record<string, unknown> = {};
  // As input schemas they allow unknown fields, which later releases may add.
  const schemaOf = (schema: z.ZodType) => {
    const text = JSON.stringify(z.toJSONSchema(schema, { io: "input" })).replaceAll(
      "#/$defs/",
      "#/components/schemas/",
    );
    const { $schema: _, $defs, ...rest } = JSON.parse(text);
    Object.assign(components, $defs);
    return rest;
  };
  const asJson = (schema: z.ZodType) => ({ "application/json": { schema: schemaOf(schema) } });
  components.Error = schemaOf(errorSchema);

  const paths: Record<string, Record<string, unknown>> = {};
  for (const { method, path, summary, query, json, upload, files, answer } of routes) {
    const inQuery = Object.entries(query ? schemaOf(query).properties : {}).map(([name, schema]) => ({
      name,
      in: "query",
      schema,
    }));
    const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
      name,
      in: "path",
      required: true,
      schema: { type: "string" },
    }));
    const content = json ? asJson(json) : upload && uploadOf(upload, files);
    const template = path.replace(/:(\w+)/g, "{$1}");
    paths[template] = {
      ...paths[template],
      [method]: {
        summary,
        parameters: [...inPath, ...inQuery],
        ...(content && { requestBody: { required: true, content } }),
        responses: {
          200: { description: "Done", content: typeof answer === "string" ? { [answer]: {} } : asJson(answer) },
          default: {
            description: "Refused",
            content: { "application/json": { schema: { $ref: "#/components/schemas/Error" } } },
          },
        },
      },
    };
  }
  return {
    openapi: "3.1.0",
    info: { title: "exdate", version: "1" },
    paths,
    security: [{}, { token: [] }],
    components: { schemas: components, securitySchemes: { token: { type: "http", scheme: "bearer" } } },
  };
}
