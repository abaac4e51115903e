// From crates/wasm to build/wasm, which the worker imports.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { WASM_TARGET, cache, wasmBindgenTools, wasmToolchain } from "./setup.js";
import { root, run } from "./shell.js";

// The wasm compiler may not be the native one, and two that share a folder rebuild each other's build scripts.
const targetDir = join(root, "target", "wasm32");

/**
 * Runs a Cargo command on the wasm crate.
 * @param {string} command
 * @param {string[]} args
 */
export function cargoWasm(command, args) {
  const { cargo, flags, env } = wasmToolchain();
  run(
    cargo,
    [command, "-p", "stlc-wasm", "--target", WASM_TARGET, "--target-dir", targetDir, ...flags, ...args],
    {
      ...env,
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: join(wasmBindgenTools(), "wasm-bindgen-test-runner"),
    },
  );
}

/**
 * Shrinks a module in place. wasm-opt is slow, so its results are kept by the hash of its input.
 * @param {string} file
 */
function optimise(file) {
  const flags = ["-Oz", "--strip-debug", "--strip-producers"];
  const hash = createHash("sha256").update(readFileSync(file)).update(flags.join()).digest("hex");
  const kept = join(cache, "wasm-opt", `${hash}.wasm`);
  if (!existsSync(kept)) {
    mkdirSync(join(kept, ".."), { recursive: true });
    const partial = `${kept}.${process.pid}`;
    run(process.execPath, [join(root, "node_modules/binaryen/bin/wasm-opt"), ...flags, file, "-o", partial]);
    renameSync(partial, kept);
  }
  copyFileSync(kept, file);
}

/** @param {{ release: boolean }} options without `release`, the build is quick and incremental, and large */
export function buildWasm({ release }) {
  cargoWasm("build", release ? ["--profile", "wasm"] : []);
  const compiled = join(targetDir, WASM_TARGET, release ? "wasm" : "debug", "stlc_wasm.wasm");
  const out = join(root, "build", "wasm");
  const flags = ["--target", "web", "--omit-default-module-path", "--out-name", "stlc", "--out-dir", out];
  run(join(wasmBindgenTools(), "wasm-bindgen"), [compiled, ...flags]);
  if (release) optimise(join(out, "stlc_bg.wasm"));
}
