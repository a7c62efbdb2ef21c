/** The one function of `semver` that is used. The library has no types of its own. */
export default function satisfies(version: string, range: string): boolean;
