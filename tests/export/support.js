// What the checks of `stlc export` share. They run from the project's root, with the binary in $STLC.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const folder = mkdtempSync(join(tmpdir(), "stlc-export-"));
process.on("exit", (status) => {
  if (status === 0) rmSync(folder, { recursive: true });
  else console.error(`The exports are in ${folder}`);
});

export const examples = readdirSync("examples")
  .filter((name) => name.endsWith(".stlc"))
  .map((name) => join("examples", name));
export const names = "tests/export/names.stlc";
export const corners = "tests/export/corners.stlc";

export function attempt(program, args, options = {}) {
  const done = spawnSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28, ...options });
  assert.ifError(done.error);
  return done;
}

/** The output of a program that must succeed. */
export function run(program, args, options) {
  const { status, stdout, stderr } = attempt(program, args, options);
  assert.equal(status, 0, `${program} ${args.join(" ")} failed:\n${stdout.slice(-3000)}${stderr}`);
  return stdout;
}

/** Exports to a file of the folder. A source may have terms with no type, which give status 1. */
export function exportTo(file, format, args) {
  const path = join(folder, file);
  const { status, stderr } = attempt(process.env.STLC, ["export", "--to", format, "-o", path, ...args]);
  assert.ok(status === 0 || status === 1, stderr);
  return { path, stderr };
}
