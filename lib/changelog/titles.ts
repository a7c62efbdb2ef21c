const ADDRESS = /\]\([^()\s]*\)|\w{2,8}:\/\/[^\s<>[\]]*/g;
/** A version that a title starts with, or that follows one word, such as "Version" or a package's name. */
const NAMED = /^((?:[^\s\d]{1,60} )??(?:\S{0,80}?[^\w\s.])??v?)(\d[A-Za-z\d]*(?:[.!+-][A-Za-z\d]+)*)/i;

/** A title without the addresses of its links, which name other versions too. */
export function withoutAddresses(title: string): string {
  return title.replace(ADDRESS, (address) => address[0] === "]" ? "]" : "");
}

/** The version that a release's title seems to name, and the text before it. */
export function versionInTitle(title: string): { lead: string; version: string } | undefined {
  const [, lead = "", version] = NAMED.exec(withoutAddresses(title.slice(0, 500))) ?? [];
  return version ? { lead, version } : undefined;
}
