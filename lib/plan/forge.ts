import type { Forge, ForgeStep } from "../forges/forge.ts";
import { EXIT, externalFailure, messageOf, UserError } from "../support/errors.ts";

export interface ForgeOutcome {
  releases: (Awaited<ReturnType<Forge["putRelease"]>> & { tag: string })[];
  request?: Awaited<ReturnType<Forge["putRequest"]>>;
}

/** Makes a plan's forge calls. `pushed` says whether the plan has published anything before them. */
export async function callForge(step: ForgeStep, pushed: boolean): Promise<ForgeOutcome> {
  try {
    const forge = await (await import("../forges/connect.ts")).connect(step.target);
    const releases: ForgeOutcome["releases"] = [];
    for (const release of step.releases) {
      releases.push({ tag: release.tag, ...await forge.putRelease(release) });
    }
    return { releases, request: step.request && await forge.putRequest(step.request) };
  } catch (error) {
    if (error instanceof UserError && error.exit === EXIT.interrupted) throw error;
    const about = error instanceof UserError
      ? error.about
      : { code: "forge-failed", problem: `The call to the forge failed: ${messageOf(error)}` };
    const note = `${
      pushed ? "What was pushed stays. " : ""
    }Running the same command again finishes the work.`;
    throw externalFailure({ ...about, details: [...about.details ?? [], note] });
  }
}
