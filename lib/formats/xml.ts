import type { SourceFile } from "./source.ts";
import { MAX_DEPTH, syntaxError, tooDeep } from "./syntax.ts";

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  /** Each run of text or CDATA that is not blank, trimmed. Entities stay as they are written. */
  texts: { start: number; end: number; value: string }[];
  /** Just after its opening tag. */
  start: number;
  selfClosing: boolean;
}

const OPENING = /<([^\s<>/="'!?]+)/y;
const ATTRIBUTE = /\s+([^\s<>/="']+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const OPENING_END = /\s*(\/?)>/y;
const CLOSING = /<\/([^\s<>]+)\s*>/y;
/** Up to a declaration's end, or to the `[` of a DOCTYPE, whose inner declarations then come one by one. */
const DECLARATION_PART = /[^"'[>]+|"[^"]*"|'[^']*'/y;

/** The root element, in one pass. Nothing is expanded and nothing is fetched. */
export function parseXml(file: SourceFile): XmlElement {
  const { text } = file;
  const top = element("", 0);
  const open = [{ tag: "", node: top }];
  let at = 0;

  function fail(reason: string, offset = at): never {
    throw syntaxError(file, "XML", { offset, reason });
  }
  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  }
  function skip(opener: string, closer: string): void {
    const end = text.indexOf(closer, at + opener.length);
    if (end < 0) fail(`"${opener}" is never closed by "${closer}"`);
    at = end + closer.length;
  }
  function keepText(start: number, end: number): void {
    const rest = text.slice(start, end).trimStart();
    if (!rest) return;
    const value = rest.trimEnd();
    open.at(-1)!.node.texts.push({ start: end - rest.length, end: end - rest.length + value.length, value });
  }
  function openElement(): void {
    const tag = take(OPENING)?.[1] ?? fail('"<" starts no tag');
    const node = element(tag.slice(tag.indexOf(":") + 1), at);
    for (let found; (found = take(ATTRIBUTE));) node.attributes.set(found[1]!, found[2] ?? found[3]!);
    node.selfClosing = (take(OPENING_END) ?? fail(`the tag <${tag}> is malformed`))[1] === "/";
    node.start = at;
    open.at(-1)!.node.children.push(node);
    if (!node.selfClosing) open.push({ tag, node });
    if (open.length - 1 > MAX_DEPTH) throw tooDeep(file, at);
  }
  function closeElement(): void {
    const closed = take(CLOSING)?.[1] ?? fail("a closing tag is malformed");
    const { tag } = open.pop()!;
    if (closed !== tag) fail(tag ? `</${closed}> does not close <${tag}>` : `</${closed}> closes nothing`);
  }

  for (let start; (start = text.indexOf("<", at)) >= 0;) {
    keepText(at, start);
    at = start;
    if (text.startsWith("<!--", at)) skip("<!--", "-->");
    else if (text.startsWith("<?", at)) skip("<?", "?>");
    else if (text.startsWith("<![CDATA[", at)) {
      skip("<![CDATA[", "]]>");
      keepText(start + "<![CDATA[".length, at - "]]>".length);
    } else if (text.startsWith("<!", at)) {
      while (take(DECLARATION_PART));
      if (text[at] !== ">" && text[at] !== "[") fail("a declaration is never closed", start);
      at++;
    } else if (text.startsWith("</", at)) closeElement();
    else openElement();
  }
  const { tag, node } = open.at(-1)!;
  if (tag) fail(`<${tag}> is never closed`, node.start);
  if (top.children[1]) fail("there is more than one root element", top.children[1].start);
  return top.children[0] ?? fail("there is no root element");
}

function element(name: string, start: number): XmlElement {
  return { name, attributes: new Map(), children: [], texts: [], start, selfClosing: false };
}

/** Every element that the names lead to, in order. */
export function elementsAt(root: XmlElement, ...names: string[]): XmlElement[] {
  return names.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
    [root],
  );
}

export function textOf(node: XmlElement | undefined): string | undefined {
  return node?.texts.map(({ value }) => value).join("");
}
