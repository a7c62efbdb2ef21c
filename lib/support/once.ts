/** A function that does its work on the first call and repeats the answer after that. */
export function once<T>(work: () => T): () => T {
  let answer: { value: T } | undefined;
  return () => (answer ??= { value: work() }).value;
}
