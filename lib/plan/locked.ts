/** Windows refuses to replace or remove a file that is open, as virus scanners and indexers briefly keep one. */
import { messageOf } from "../support/errors.ts";

const PAUSES_MILLISECONDS = [10, 20, 50, 100, 200, 400, 800];

function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Tries a change again after "access denied", a sharing violation or a lock violation. */
export function onceUnlocked(change: () => void, os: string = Deno.build.os, wait = pause): void {
  for (const milliseconds of os === "windows" ? PAUSES_MILLISECONDS : []) {
    try {
      return change();
    } catch (error) {
      if (!/\(os error (5|32|33)\)/.test(messageOf(error))) throw error;
      wait(milliseconds);
    }
  }
  change();
}
