import { parseDocument } from "../../formats/document.ts";
import { lineAt, type MapNode, type Node, type ScalarNode } from "../../formats/node.ts";
import { readSource, type SourceFile } from "../../formats/source.ts";
import { badInput, type Place, type UserError } from "../../support/errors.ts";
import { basename, relative } from "../../support/paths.ts";
import { suggestion } from "../../support/suggest.ts";
import type { Setup } from "../format.ts";
import { CONFIG_KEYS } from "./names.ts";
import { regexReader, type TagReader } from "./previous.ts";
import { renderTemplate, type Value } from "./render.ts";
import { parseTemplate, TemplateFault } from "./template.ts";

export interface GitlabConfig {
  dateFormat: string;
  /** From a trailer's value to its title, in written order. */
  categories: Map<string, string>;
  render(data: Value): string;
  readTag?: TagReader;
  /** Whether the template may use `author` or `merge_request`. */
  namesOrigins: boolean;
  /** Those whose members are always credited. */
  groups: string[];
}

/** GitLab's layout. With no known forge a commit has no page, and its title stands alone. */
const DEFAULT_TEMPLATE = [
  "{% each categories %}",
  "### {{ title }} ({{ count }} change{% if single_change %}{% else %}s{% end %})\n\n",
  "{% each entries %}",
  "- {% if commit.web_url %}[{{ title }}]({{ commit.web_url }}){% else %}{{ title }}{% end %}",
  "{% if author.credit %} by {{ author.reference }}{% end %}",
  "{% if merge_request.web_url %} ([merge request]({{ merge_request.web_url }})){% end %}\n\n",
  "{% end %}\n\n",
  "{% end %}",
  "{% if categories %}{% else %}No changes.{% end %}",
].join("");

function isNull(node: Node): boolean {
  return node.kind === "scalar" && node.value === null;
}

class Settings {
  readonly #entries: MapNode["entries"];

  constructor(readonly file: SourceFile, root: Node | undefined) {
    if (root && root.kind !== "map" && !isNull(root)) {
      throw this.fault(
        root.start,
        "The config must be a map of keys",
        `Its keys are ${CONFIG_KEYS.join(", ")}`,
      );
    }
    this.#entries = root?.kind === "map" ? root.entries : new Map();
  }

  place(offset: number): Required<Place> {
    return { path: this.file.path, line: lineAt(this.file.text, offset) };
  }

  fault(offset: number, problem: string, next: string): UserError {
    return badInput({ code: "bad-config", problem, place: this.place(offset), next });
  }

  warnOfUnknownKeys({ cwd, warn }: Setup): void {
    for (const [key, { keyStart }] of this.#entries) {
      if (CONFIG_KEYS.includes(key)) continue;
      const where = `${relative(cwd, this.file.path)}:${this.place(keyStart).line}`;
      warn(`Unknown key "${key}" at ${where} is ignored. ${suggestion(key, CONFIG_KEYS)}`);
    }
  }

  text(key: string, entry = this.#entries.get(key)): (ScalarNode & { keyStart: number }) | undefined {
    if (!entry || isNull(entry.value)) return undefined;
    const { value, keyStart } = entry;
    if (value.kind === "scalar") return { ...value, keyStart };
    throw this.fault(keyStart, `"${key}" must be text, not a ${value.kind}`, "Write one value, in quotes");
  }

  categories(): Map<string, string> {
    const entry = this.#entries.get("categories");
    if (!entry || isNull(entry.value)) return new Map();
    if (entry.value.kind !== "map") {
      const problem = '"categories" must be a map from a trailer\'s value to a title';
      throw this.fault(entry.keyStart, problem, 'Write a line for each, such as "added: New features"');
    }
    return new Map(
      [...entry.value.entries].map((
        [name, title],
      ) => [name, this.text(`categories.${name}`, title)?.text ?? name]),
    );
  }

  groups(): string[] {
    const value = this.#entries.get("include_groups")?.value;
    const items = value?.kind === "list" ? value.items : value ? [value] : [];
    return items.flatMap((item) => item.kind === "scalar" && !isNull(item) ? [item.text] : []);
  }

  async tagReader(): Promise<TagReader | undefined> {
    const pattern = this.text("tag_regex");
    const reader = pattern && await regexReader(pattern.text);
    if (typeof reader !== "object") return reader;
    const next = "Correct it. It needs the groups major, minor and patch, and may have pre and meta";
    throw this.fault(pattern!.keyStart, `"tag_regex" ${reader.fault}`, next);
  }

  renderer(): GitlabConfig["render"] {
    const given = this.text("template");
    const source = given?.text.replaceAll("\r\n", "\n") ?? DEFAULT_TEMPLATE;
    const placing = <Result>(work: () => Result): Result => {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof TemplateFault)) throw error;
        const line = lineAt(source, error.at);
        throw badInput({
          code: "bad-template",
          problem: `The template fails on its line ${line}: ${error.message}`,
          place: given && this.#placeInTemplate(given.keyStart, line),
          next: error.next,
        });
      }
    };
    const template = placing(() => parseTemplate(source));
    return (data) => placing(() => renderTemplate(template, data));
  }

  /** Only in a literal block are the template's lines the file's. */
  #placeInTemplate(keyStart: number, line: number): Place {
    const place = this.place(keyStart);
    const isLiteral = /^[^:\r\n]*:[ \t]*\|/.test(this.file.text.slice(keyStart));
    return isLiteral ? { ...place, line: place.line + line } : place;
  }
}

/** The checked settings of GitLab's config file, or its defaults when there is none. */
export async function readGitlabConfig(setup: Setup): Promise<GitlabConfig> {
  const path = setup.config.gitlab_config;
  const file = path ? readSource(setup.files, path) : undefined;
  if (path && !file) {
    throw badInput({
      code: "missing-config",
      problem: `The config file ${basename(path)} does not exist`,
      place: { path },
      next: "Correct changelog.gitlab_config, or leave it out",
    });
  }
  if (file?.isLegacy) setup.warn(`${relative(setup.cwd, file.path)} is not valid UTF-8. Save it as UTF-8`);
  const settings = new Settings(file ?? { path: "", text: "" }, file && await parseDocument(file, "yaml"));
  settings.warnOfUnknownKeys(setup);
  return {
    dateFormat: settings.text("date_format")?.text ?? "%Y-%m-%d",
    categories: settings.categories(),
    render: settings.renderer(),
    readTag: await settings.tagReader(),
    namesOrigins: /author|merge_request/.test(settings.text("template")?.text ?? DEFAULT_TEMPLATE),
    groups: settings.groups(),
  };
}
