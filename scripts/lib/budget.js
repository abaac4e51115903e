// What an embed downloads before it shows a result. tests/embed.test.js measures the same in a browser.
import { gzipSync } from "node:zlib";

export const BUDGET_BYTES = 300_000;

/** @typedef {import("vite").Rolldown.OutputChunk | import("vite").Rolldown.OutputAsset} Output */

/**
 * The gzipped sizes of embed.js and of all that it imports statically.
 * @param {Output[]} bundle
 */
export function embedSizes(bundle) {
  const sizes = { script: 0, wasm: 0, font: 0 };
  const needed = new Set(bundle.filter((file) => file.fileName === "embed.js" || file.name === "embed"));
  for (const file of needed) {
    const kind = file.fileName.endsWith(".wasm")
      ? "wasm"
      : file.fileName.endsWith(".woff2")
        ? "font"
        : "script";
    sizes[kind] += gzipSync(file.type === "chunk" ? file.code : file.source).length;
    if (file.type !== "chunk") continue;
    const imported = [...file.imports, ...(file.viteMetadata?.importedAssets ?? [])];
    for (const other of bundle) if (imported.includes(other.fileName)) needed.add(other);
  }
  return sizes;
}
