/** Paths as Windows reads them. `pathe` alone loses a share's server, misreads a drive's top and minds case. */
import * as plain from "pathe";

/** A path's drive (`C:`) or share (`//server/share`), if it has one, and the rest. */
export function split(path: string): [volume: string, rest: string] {
  const slashed = path.replaceAll("\\", "/").replace(/^\/\/\?\/UNC\//i, "//").replace(/^\/\/\?\//, "");
  const [, drive, share, rest] = /^(?:([a-z]:)|(\/\/[^/]+\/[^/]+))?(.*)$/is.exec(slashed)!;
  const volume = drive?.toUpperCase() ?? share ?? "";
  return [volume, volume ? `/${rest!.replace(/^\/+/, "")}` : rest!];
}

export function normalize(path: string): string {
  const [volume, rest] = split(path);
  return volume + plain.normalize(rest);
}

export function join(...paths: string[]): string {
  const [first = "", ...others] = paths.filter(Boolean);
  const [volume, rest] = split(first);
  return volume + plain.join(rest, ...others);
}

/** A path that starts with one slash stays on the volume of those before it. */
export function resolve(...paths: string[]): string {
  const parts = paths.map(split);
  return (parts.findLast(([volume]) => volume)?.[0] ?? "") + plain.resolve(...parts.map(([, rest]) => rest));
}

export function dirname(path: string): string {
  const [volume, rest] = split(path);
  return volume + plain.dirname(rest);
}

/** No relative path leads to another volume, so that gives an absolute one. */
export function relative(from: string, to: string): string {
  const stepsOf = (path: string): string[] => {
    const [volume, rest] = split(resolve(path));
    return [volume, ...rest.split("/").filter(Boolean)];
  };
  const [start, end] = [stepsOf(from), stepsOf(to)];
  const differs = start.findIndex((step, at) => step.toLowerCase() !== end[at]?.toLowerCase());
  if (differs === 0) return resolve(to);
  const shared = differs < 0 ? start.length : differs;
  return [...start.slice(shared).fill(".."), ...end.slice(shared)].join("/");
}

export function rootOf(path: string): string {
  return `${split(path)[0]}/`;
}

export function fileUrl(path: string): string {
  const [volume, rest] = split(path);
  const start = volume.startsWith("//") ? encodeURI(volume) : `///${volume}`;
  return new URL(`file:${start}${rest.split("/").map(encodeURIComponent).join("/")}`).href;
}
