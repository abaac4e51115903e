export { default as wasmUrl } from "../../build/wasm/stlc_bg.wasm?url";
export { default as Worker } from "./full.worker.js?worker&inline";
