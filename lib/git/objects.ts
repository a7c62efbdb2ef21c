import { join } from "../support/paths.ts";
import type { Git } from "./git.ts";
import { tagRef, updateRefs } from "./refs.ts";

/** The contents of objects such as `COMMIT:PATH`, through one process. Undefined for those that are absent. */
export async function readObjects(git: Git, names: string[]): Promise<(Uint8Array | undefined)[]> {
  if (names.length === 0) return [];
  const input = names.map((name) => `${name}\n`).join("");
  const bytes = await git.bytes(["cat-file", "--batch", "--follow-symlinks"], { input });
  let at = 0;
  return names.map(() => {
    const end = bytes.indexOf(10, at);
    const header = new TextDecoder().decode(bytes.subarray(at, end));
    const [, id, size] = /^(?:([0-9a-f]+) )?\w+ (\d+)$/.exec(header) ?? [];
    at = end + 1;
    if (size === undefined) return undefined;
    const content = bytes.subarray(at, at + Number(size));
    at += content.length + 1;
    // A header with no id reports a link that leads nowhere.
    return id ? content : undefined;
  });
}

export interface NewTag {
  name: string;
  /** None makes a lightweight tag. */
  message?: string;
  sign: boolean;
}

/** Points tags at a commit and gives each one's id. Unsigned tags take the same few processes however many they are. */
export async function writeTags(git: Git, tags: NewTag[], commit: string): Promise<Map<string, string>> {
  const ids = new Map(tags.map((tag) => [tag.name, commit]));
  const annotated = tags.filter((tag) => !tag.sign && tag.message !== undefined);
  (await writeTagObjects(git, annotated, commit)).forEach((id, index) => ids.set(annotated[index]!.name, id));
  await updateRefs(git, tags.filter((tag) => !tag.sign).map(({ name }) => [tagRef(name), ids.get(name)]));
  const signed = tags.filter((tag) => tag.sign);
  if (signed.length === 0) return ids;
  for (const { name, message } of signed) {
    const args = ["tag", "--sign", "--force", "--cleanup=whitespace", "--file=-", "--", name, commit];
    await git.run(args, { input: message ?? name });
  }
  const objects = (await git.run(["rev-parse", ...signed.map(({ name }) => tagRef(name))])).split("\n");
  signed.forEach(({ name }, index) => ids.set(name, objects[index]!));
  return ids;
}

/** A locked-down container may have no folder for temporary files, but git's own can be written. */
async function scratchFolder(git: Git): Promise<string> {
  const prefix = "tagwright-";
  try {
    return Deno.makeTempDirSync({ prefix });
  } catch {
    return Deno.makeTempDirSync({ prefix, dir: await git.run(["rev-parse", "--absolute-git-dir"]) });
  }
}

async function writeTagObjects(git: Git, tags: NewTag[], commit: string): Promise<string[]> {
  if (tags.length === 0) return [];
  const tagger = await git.run(["var", "GIT_COMMITTER_IDENT"]);
  const folder = await scratchFolder(git);
  try {
    const paths = tags.map(({ name, message = name }, index) => {
      const path = join(folder, String(index));
      const head = `object ${commit}\ntype commit\ntag ${name}\ntagger ${tagger}\n`;
      Deno.writeTextFileSync(path, `${head}\n${message.trim()}\n`);
      return `${path}\n`;
    });
    const args = ["hash-object", "-w", "-t", "tag", "--no-filters", "--stdin-paths"];
    return (await git.run(args, { input: paths.join("") })).split("\n");
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** An annotated tag's headers and message. Empty when the clone lacks the object. */
export async function readTagObject(git: Git, object: string): Promise<string> {
  return (await git.attempt(["cat-file", "tag", object])).stdout;
}
