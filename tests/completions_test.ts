import assert from "node:assert/strict";
import { plainFolder } from "./support/repo.ts";
import { canComplete, completed } from "./support/shells.ts";

/** What is typed, and in brackets what Tab adds. */
const CASES = [
  "vali[date]",
  "comp[letions]",
  "completions z[sh]",
  "help show-n[otes]",
  "--dry[-run]",
  "--cwd status bu[mp]",
  "-nr 3 --json bump mi[nor]",
  "bump --dry-run ma[jor]",
  "bump --branch main pa[tch]",
  "bump minor pa[]",
  "bump --increment mi[nor]",
  "bump --prerelease al[pha]",
  "bump --prerelease=be[ta]",
  "bump -pr al[pha]",
  "bump --no-ver[ify]",
  "bump --scheme cal[ver]",
  "bump --build-metadata pa[]",
  "status --no-ver[]",
  "status --dry[-run]",
  "bump minor --no-wr[ite]",
  "validate --scm-t[]",
  "validate --rule not_e[mpty]",
  "ch --format keep[achangelog]",
  "next mi[nor]",
  "show-alias string:la[test]",
  "validate --alias=string:st[able]",
  "--config sett[ings.yaml]",
  "validate --config=sett[ings.yaml]",
  "check --commit-msg-file my[\\ message]",
  "status --cwd se[rvices/]",
  "status --cwd=se[rvices/]",
  "status sett[]",
];

for (const shell of ["bash", "zsh", "fish"]) {
  Deno.test(
    `${shell} completes commands, flags, values and paths`,
    { ignore: !canComplete(shell) },
    async () => {
      await using folder = await plainFolder({ "settings.yaml": "", "my message": "", "services/a": "" });
      const { code, stdout } = await folder.tagwright("completions", shell);
      assert.equal(code, 0);
      const typed = CASES.map((each) => `tagwright ${each.replace(/\[.*/, "")}`);
      const lines = await completed(folder, shell, stdout, typed);
      assert.deepEqual(
        lines.map((line) => line.trimEnd()),
        CASES.map((each) => `tagwright ${each.replace(/[[\]]/g, "")}`),
      );
    },
  );
}

Deno.test("completions names the shells that it knows", async () => {
  await using folder = await plainFolder();
  const [unknown, none] = await Promise.all([
    folder.tagwright("completions", "powershell"),
    folder.tagwright("completions"),
  ]);
  for (const { code, stdout, stderr } of [unknown, none]) {
    assert.deepEqual([code, stdout], [2, ""]);
    assert.match(stderr, /bash.*zsh.*fish/);
  }
});
