import { badInput, type Place } from "./errors.ts";
import { suggestion } from "./suggest.ts";

export interface Described {
  /** One line for the `list-*` commands. */
  summary: string;
}

/** The implementations of one interface, by the name that configs use. */
export class Table<Entry extends Described> {
  /** Why a name may be unknown in this run alone. */
  static caveat: string | undefined;

  readonly #entries: Map<string, Entry>;
  readonly #plugins = new Map<string, string>();

  /** `kind` is what errors call an entry, such as "manifest type". */
  constructor(readonly kind: string, entries: Record<string, Entry>) {
    this.#entries = new Map(Object.entries(entries));
  }

  add(name: string, entry: Entry, plugin: string): void {
    this.#entries.set(name, entry);
    this.#plugins.set(name, plugin);
  }

  /** The plugin that added an entry. Undefined for a built-in one. */
  pluginOf(name: string): string | undefined {
    return this.#plugins.get(name);
  }

  names(): string[] {
    return [...this.#entries.keys()];
  }

  entries(): [string, Entry][] {
    return [...this.#entries];
  }

  find(name: string): Entry | undefined {
    return this.#entries.get(name);
  }

  /** The entry, or an error that suggests the nearest name. */
  get(name: string, place?: Place): Entry {
    const entry = this.find(name);
    if (entry) return entry;
    throw badInput({
      code: `unknown-${this.kind.replaceAll(" ", "-")}`,
      problem: `Unknown ${this.kind} "${name}"`,
      place,
      details: Table.caveat ? [Table.caveat] : undefined,
      next: suggestion(name, this.names()),
    });
  }
}
