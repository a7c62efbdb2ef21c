/** No version is longer, and the bound keeps a search linear. */
const LONGEST = 256;

const RELEASE = /^(?:\d+!)?\d+(?:\.\d+(?!\d|z\b))*/;
const WORD = "alpha|beta|preview|pre|rc|dev|post|snapshot|next|canary|nightly|final|release|al|be";
/** `-rc.1` and `-edge.4` belong to a version, where `-alpine` and `.tar.gz` only follow one. */
const PART = new RegExp(
  `^(?:[-._]?(?:(?:${WORD})\\d*|[abcm]\\d+)|[-.]\\d+|-[a-z]+\\.\\d+)(?=$|[^a-z\\d]|${WORD})`,
  "i",
);
const BUILD =
  /^\+[a-z\d]+(?:[.-](?!(?:tar|tgz|zip|gz|xz|7z|jar|war|whl|deb|rpm|exe|msi|dmg|apk|nupkg|js|md|html)\b)[a-z\d]+)*/i;

/** The whole version that starts at `start` in running text, where nothing marks its end. */
export function versionAt(text: string, start: number): string | undefined {
  const window = text.slice(start, start + LONGEST);
  let end = RELEASE.exec(window)?.[0].length;
  if (!end) return undefined;
  for (let part; (part = PART.exec(window.slice(end)));) end += part[0].length;
  end += BUILD.exec(window.slice(end))?.[0].length ?? 0;
  // `1.2.x` is a range, and `3rd` a word.
  return end === LONGEST || /^(?:[a-z\d]|\.x\b)/i.test(window.slice(end)) ? undefined : window.slice(0, end);
}

/** Everything from `start` that a version could hold, for a place whose end is marked. */
export function tokenAt(text: string, start: number): string | undefined {
  return /^\d[\w.+!-]*/.exec(text.slice(start, start + LONGEST))?.[0];
}
