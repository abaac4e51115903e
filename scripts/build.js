// Usage: node scripts/build.js [--dev] [--no-wasm]
// Writes the site to dist/. --dev skips the optimisers; --no-wasm keeps the wasm in build/ as it is.
import { parseArgs } from "node:util";
import { BUDGET_BYTES, embedSizes } from "./lib/budget.js";
import { ensurePackages } from "./lib/setup.js";
import { fail, root } from "./lib/shell.js";
import { buildWasm } from "./lib/wasm.js";

const { values } = parseArgs({ options: { dev: { type: "boolean" }, "no-wasm": { type: "boolean" } } });

ensurePackages();
if (!values["no-wasm"]) buildWasm({ release: !values.dev });
const { build } = await import("vite");
const site = /** @type {import("vite").Rolldown.RolldownOutput} */ (await build({ root, logLevel: "warn" }));
await build({ root, logLevel: "warn", mode: "standalone" });

/** @param {number} bytes */
const kb = (bytes) => `${(bytes / 1000).toFixed(1)} KB`;
const { script, wasm, font } = embedSizes(site.output);
const total = script + wasm + font;
console.error(
  `An embed loads ${kb(total)} gzipped before its result (script ${kb(script)}, wasm ${kb(wasm)}, font ${kb(font)}).`,
);
if (total > BUDGET_BYTES && !values.dev && !values["no-wasm"])
  fail(`that is over the budget of ${kb(BUDGET_BYTES)}`);
