// Usage: node scripts/build.js [--dev] [--no-wasm]
// Writes the site to dist/. --dev skips the optimisers; --no-wasm keeps build/wasm as it is.
import { parseArgs } from "node:util";
import { ensurePackages } from "./lib/setup.js";
import { root } from "./lib/shell.js";
import { buildWasm } from "./lib/wasm.js";

const { values } = parseArgs({ options: { dev: { type: "boolean" }, "no-wasm": { type: "boolean" } } });

ensurePackages();
if (!values["no-wasm"]) buildWasm({ release: !values.dev });
const { build } = await import("vite");
await build({ root, logLevel: "warn" });
