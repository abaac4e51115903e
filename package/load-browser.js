import init from "../build/wasm/stlc.js";

await init({ module_or_path: new URL("../build/wasm/stlc_bg.wasm", import.meta.url) });
