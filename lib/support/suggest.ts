/** Edits between two words, where swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!;
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        above[j]! + 1,
        row[j - 1]! + 1,
        above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? rows[i - 2]![j - 2]! + 1 : Infinity,
      );
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

/** The known name that `typed` most likely stands for, if any is close. */
export function nearest(typed: string, known: readonly string[]): string | undefined {
  const word = typed.slice(0, 80).toLowerCase();
  const [best] = known
    .map((name) => ({ name, edits: distance(word, name.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  if (best && best.edits <= Math.max(1, Math.floor(word.length / 3))) return best.name;
  if (word.length < 3) return undefined;
  return known.find((name) => name.length >= 3 && (name.startsWith(word) || word.startsWith(name))) ??
    known.find((name) => name.includes(word));
}

/** The next step after a mistyped name: the nearest one, else `otherwise`, else the whole list. */
export function suggestion(typed: string, known: readonly string[], otherwise?: string): string {
  const name = nearest(typed, known);
  return name ? `Did you mean "${name}"?` : otherwise ?? `Use one of: ${known.join(", ")}`;
}

/** The first few names, where there may be hundreds. */
export function someOf(names: readonly string[], most = 10): string {
  return names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
}
