// `stlc check` beside Agda on the Lambda chapter, each as a whole process.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run, which } from "../scripts/lib/shell.js";
import { release } from "./engines.js";
import { shared } from "./workloads.js";

const book = join(shared, "book");

/**
 * @param {string} program
 * @param {string[]} args
 */
function timed(program, ...args) {
  const start = performance.now();
  execFileSync(program, args);
  return { ms: performance.now() - start };
}

function agda() {
  // Under another name and in a new folder, the chapter has no interface file; its imports have theirs.
  const folder = mkdtempSync(join(tmpdir(), "stlc-bench-"));
  const chapter = readFileSync(join(book, "agda", "plfa", "part2", "Lambda.agda"), "utf8");
  const file = join(folder, "Chapter.agda");
  writeFileSync(file, chapter.replace("module plfa.part2.Lambda ", "module Chapter "));
  try {
    return timed(join(book, "check-agda"), file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A timed run of each checker, or nothing if Agda or the chapter is not here. */
export function checkers() {
  if (!which("agda") || !existsSync(book)) return undefined;
  run("cargo", ["build", "--release", "-p", "stlc-cli"]);
  return [() => timed(join(release, "stlc"), "check", join(book, "lambda.lagda.md")), agda];
}
