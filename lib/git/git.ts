import type { ForgeSettings } from "../forges/target.ts";
import { foldersUp, statOf } from "../support/disk.ts";
import { badInput, externalFailure, type UserError } from "../support/errors.ts";
import { join } from "../support/paths.ts";
import { isUnwatched, outputOf, spawn } from "../support/process.ts";
import { report } from "../support/report.ts";

export interface GitOptions {
  input?: string | Uint8Array;
  env?: Record<string, string>;
  /** After an interrupt, how many milliseconds to wait for the processes that git started. */
  settle?: number;
  /**
   * One line for a credential helper, on descriptor 9. It can be read once, so a hook that runs later finds
   * nothing. Windows passes on no such descriptor, and there it is the variable TAGWRIGHT_SECRET.
   */
  secret?: string;
}

export interface GitResult {
  ok: boolean;
  bytes: Uint8Array;
  stdout: string;
  stderr: string;
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The top of the work tree that holds a folder. Found without git, which some commands do not need. */
export function findWorkTree(folder: string): string | undefined {
  return foldersUp(folder).find((each) => statOf(join(each, ".git")));
}

/** The arguments are only passed on. A here-document is neither a named file nor part of a command line. */
const WITH_SECRET = 'unset t; IFS= read -r t; exec git "$@" 9<<END\n$t\nEND';

/** Runs git in the top folder of one work tree. No shell reads the arguments. */
export class Git {
  /** Added to every run. Its messages are matched in English, and only a person can answer a prompt. */
  readonly env: Record<string, string> = {
    LANGUAGE: "en",
    ...(Deno.stderr.isTerminal() ? {} : { GIT_TERMINAL_PROMPT: "0" }),
  };

  constructor(readonly root: string, readonly forge: ForgeSettings = { forge: "auto" }) {}

  #start<T>(
    args: string[],
    options: GitOptions,
    launch: (program: string, how: Deno.CommandOptions) => T,
  ): T {
    report.debug(`git ${args.join(" ")}`);
    const { secret } = options;
    const isPiped = pipesSecret(options);
    try {
      return launch(isPiped ? "/bin/sh" : "git", {
        args: isPiped ? ["-c", WITH_SECRET, "git", ...args] : args,
        cwd: this.root,
        env: { ...this.env, ...options.env, ...secret && !isPiped && { TAGWRIGHT_SECRET: secret } },
        stdin: hasInput(options) ? "piped" : "null",
        stdout: "piped",
        stderr: "piped",
      });
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) throw error;
      throw externalFailure({
        code: "git-missing",
        problem: "Cannot run git: it is not on PATH",
        next: "Install git 2.31 or later",
      });
    }
  }

  #spawn(args: string[], options: GitOptions): Deno.ChildProcess {
    const child = this.#start(args, options, spawn);
    const input = pipesSecret(options) ? joined(`${options.secret}\n`, options.input) : options.input;
    // When git stops reading early, its exit status tells why.
    if (input !== undefined) feed(child, input).catch(() => {});
    return child;
  }

  #output(args: string[], options: GitOptions): Promise<Deno.CommandOutput> {
    // A handle comes with web streams, whose first use costs more than a short run of git.
    if (isUnwatched() && !hasInput(options)) {
      return this.#start(args, options, (program, how) => new Deno.Command(program, how).output());
    }
    const child = this.#spawn(args, options);
    const output = child.output();
    return outputOf(child, output).catch(async (error) => {
      if (options.settle) await waitAtMost(options.settle, output);
      throw error;
    });
  }

  /** Runs git and leaves a failure to the caller. */
  async attempt(args: string[], options: GitOptions = {}): Promise<GitResult> {
    const { success, stdout, stderr } = await this.#output(args, options);
    return {
      ok: success,
      bytes: stdout,
      get stdout(): string {
        return decoder.decode(stdout);
      },
      stderr: decoder.decode(stderr),
    };
  }

  async bytes(args: string[], options?: GitOptions): Promise<Uint8Array> {
    const result = await this.attempt(args, options);
    if (!result.ok) throw gitFailure(args, result.stderr);
    return result.bytes;
  }

  /** Hands over what git prints piece by piece, so that reading it overlaps git's own work. */
  async stream(args: string[], options: GitOptions, take: (text: string) => void): Promise<void> {
    const child = this.#spawn(args, options);
    let said = "";
    const [, , { success }] = await outputOf(
      child,
      Promise.all([drain(child.stdout, take), drain(child.stderr, (text) => said += text), child.status]),
    );
    if (!success) throw gitFailure(args, said);
  }

  /** What git printed, less the last line end. */
  async run(args: string[], options?: GitOptions): Promise<string> {
    return decoder.decode(await this.bytes(args, options)).replace(/\n$/, "");
  }
}

export function waitAtMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds);
    const done = (): void => resolve(clearTimeout(timer));
    work.then(done, done);
  });
}

async function drain(stream: ReadableStream<Uint8Array>, take: (text: string) => void): Promise<void> {
  const reader = stream.getReader({ mode: "byob" });
  const pieces = new TextDecoder("utf-8", { ignoreBOM: true });
  // One buffer for all: git writes small pieces, and the default reader allocates a large one for each.
  for (let buffer = new ArrayBuffer(1 << 16);;) {
    const { done, value } = await reader.read(new Uint8Array(buffer));
    if (done) return;
    take(pieces.decode(value, { stream: true }));
    buffer = value.buffer;
  }
}

function pipesSecret({ secret }: GitOptions): boolean {
  return secret !== undefined && Deno.build.os !== "windows";
}

function hasInput(options: GitOptions): boolean {
  return options.input !== undefined || pipesSecret(options);
}

function joined(start: string, rest: GitOptions["input"] = ""): string {
  return start + (typeof rest === "string" ? rest : decoder.decode(rest));
}

async function feed(child: Deno.ChildProcess, input: string | Uint8Array): Promise<void> {
  const writer = child.stdin.getWriter();
  await writer.write(typeof input === "string" ? new TextEncoder().encode(input) : new Uint8Array(input));
  await writer.close();
}

/** git's own words, without its hints, for an error's details. */
export function linesSaid(output: string): string[] {
  return output.split(/[\r\n]+/).map((line) => line.trimEnd())
    .filter((line) => line && line !== "remote:" && !line.startsWith("hint:")).slice(-30);
}

/** A git that is killed leaves its lock. Only a person can know that no other git holds it. */
export function lockAdvice(said: string): string | undefined {
  const lock = /Unable to create '(.+\.lock)': File exists/.exec(said)?.[1];
  return lock && `If no other git is running, delete ${lock} and run the command again`;
}

export function notARepository(): UserError {
  return badInput({
    code: "no-repository",
    problem: "This folder is not in a git repository",
    next: 'Change to your project\'s folder, pass --cwd DIR, or run "git init"',
  });
}

export function gitFailure(args: string[], stderr: string): UserError {
  if (stderr.includes("not a git repository")) return notARepository();
  const command = args.find((arg, index) => !arg.startsWith("-") && args[index - 1] !== "-c");
  return externalFailure({
    code: "git-failed",
    problem: `"git ${command}" failed`,
    details: linesSaid(stderr),
    next: lockAdvice(stderr) ?? "Mend what git reports and run the command again",
  });
}
