import { readFileSync } from "node:fs";
import { initSync } from "../build/wasm/stlc.js";

initSync({ module: readFileSync(new URL("../build/wasm/stlc_bg.wasm", import.meta.url)) });
