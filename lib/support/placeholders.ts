/** `$name`, `${name}`, or `$$` for a dollar sign. */
export const PLACEHOLDER = /\$(?:(\$)|\{([A-Za-z_]\w*)\}|([A-Za-z_]\w*))/g;

/** Fills a template in one pass, so a value is never read as a placeholder. Unknown names stay. */
export function fill(template: string, values: Record<string, string | undefined>): string {
  return template.replace(PLACEHOLDER, (whole, dollar?: string, braced?: string, bare?: string) => {
    const name = braced ?? bare ?? "";
    return dollar ?? (Object.hasOwn(values, name) ? values[name] : undefined) ?? whole;
  });
}

/** A template that gives exactly this text. */
export function literal(text: string): string {
  return text.replaceAll("$", "$$$$");
}
