import { schemaText } from "./json_schema.ts";

Deno.writeTextFileSync(new URL("../tagwright.schema.json", import.meta.url), schemaText());
