import { type Format, parseDocument } from "../formats/document.ts";
import { decodeText, encodeText, type Encoding, UTF8 } from "../formats/encoding.ts";
import type { Node } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import { type FileEdit, type Files, sameBytes } from "../support/files.ts";

interface Draft {
  before: Uint8Array | undefined;
  encoding: Encoding;
  /** Undefined while there is no such file. */
  text: string | undefined;
}

/** Gives a file's new text for all the requests that have gathered for it. */
export type BatchEditor<T> = (file: SourceFile, requests: T[]) => string;

/** Pending edits over `files`. A read sees earlier writes, so several edits of one file compose. */
export class Drafts {
  // Each file is read once, so an edit's `before` is what its offsets were found in.
  readonly #drafts = new Map<string, Draft>();
  readonly #written = new Map<string, Uint8Array | undefined>();
  readonly #queued = new Map<string, { editor: BatchEditor<never>; requests: unknown[] }>();
  readonly #trees = new Map<string, { text: string; format: Format; tree: Node }>();

  constructor(readonly files: Files) {}

  has(path: string): boolean {
    return this.#open(path).text !== undefined;
  }

  read(path: string): SourceFile | undefined {
    this.#flush(path);
    const { text, encoding } = this.#open(path);
    if (text === undefined) return undefined;
    return encoding.charset === "latin-1" ? { path, text, isLegacy: true } : { path, text };
  }

  /** A file's tree, parsed once for as long as its text stays: every member asks for its workspace's. */
  async parse(file: SourceFile, format: Format): Promise<Node> {
    const known = this.#trees.get(file.path);
    if (known?.text === file.text && known.format === format) return known.tree;
    const tree = await parseDocument(file, format);
    this.#trees.set(file.path, { text: file.text, format, tree });
    return tree;
  }

  /** The file keeps its encoding; a new one is UTF-8. */
  write(path: string, text: string): void {
    this.#flush(path);
    const draft = this.#open(path);
    this.#written.set(path, encodeText(text, draft.encoding, path));
    draft.text = text;
  }

  /** Puts off an edit until the file is next needed, so that a hundred packages cost one pass over their lock file. */
  queue<T>(path: string, editor: BatchEditor<T>, request: T): void {
    if (this.#queued.get(path)?.editor !== editor) {
      this.#flush(path);
      this.#queued.set(path, { editor, requests: [] });
    }
    this.#queued.get(path)!.requests.push(request);
    if (!this.#written.has(path)) this.#written.set(path, undefined);
  }

  /** The files whose bytes change, in the order of their first write. */
  edits(): FileEdit[] {
    for (const path of this.#queued.keys()) this.#flush(path);
    return [...this.#written]
      .flatMap(([path, after]) => after ? [{ path, before: this.#open(path).before, after }] : [])
      .filter(({ before, after }) => !sameBytes(before, after));
  }

  #flush(path: string): void {
    const queued = this.#queued.get(path);
    if (!queued) return;
    this.#queued.delete(path);
    const file = this.read(path)!;
    const text = queued.editor(file, queued.requests as never[]);
    if (text !== file.text) this.write(path, text);
  }

  #open(path: string): Draft {
    let draft = this.#drafts.get(path);
    if (!draft) {
      const before = this.files.read(path);
      draft = { before, ...(before ? decodeText(before, path) : { text: undefined, encoding: UTF8 }) };
      this.#drafts.set(path, draft);
    }
    return draft;
  }
}
