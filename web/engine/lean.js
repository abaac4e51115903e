export { default as wasmUrl } from "../../build/wasm-lean/stlc_bg.wasm?url";
export { default as Worker } from "./lean.worker.js?worker&inline";
