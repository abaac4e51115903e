// The engine that all the elements of a page share. It starts at the first call.
import wasmUrl from "../../build/wasm/stlc_bg.wasm?url";
import { loadAsset } from "../asset.js";
import { Engine } from "./engine.js";
// A worker's script must have the page's origin. Inlined, it starts from a blob, which does.
import EngineWorker from "./worker.js?worker&inline";

export { EngineStopped } from "./engine.js";

const PATIENCE_MS = 15_000;

const engine = new Engine(
  () => new EngineWorker(),
  () => loadAsset(wasmUrl),
  PATIENCE_MS,
);

/** @param {import("./engine.js").OnRestart} onRestart */
export const connect = (onRestart) => engine.connect(onRestart);
