import { defineConfig } from "vite";

/**
 * Writes embed.js, which has a fixed name and is valid both as a classic script and as a module. A classic
 * script from another origin cannot import by a relative address, so it makes an absolute one from its own.
 * @type {import("vite").Plugin}
 */
const embedLoader = {
  name: "embed-loader",
  generateBundle(_, bundle) {
    const entry = Object.values(bundle).find((file) => file.type === "chunk" && file.name === "embed");
    const path = JSON.stringify(`./${entry?.fileName}`);
    const source = `import(document.currentScript ? new URL(${path}, document.currentScript.src).href : ${path});\n`;
    this.emitFile({ type: "asset", fileName: "embed.js", source });
  },
};

/** @type {import("vite").UserConfig} */
const site = {
  // Relative addresses let the site work under any base path.
  base: "./",
  plugins: [embedLoader],
  build: {
    target: "es2022",
    assetsInlineLimit: 0,
    modulePreload: false,
    rolldownOptions: { input: { index: "index.html", embed: "web/embed/hosted.js" } },
  },
  server: { watch: { ignored: ["**/target/**"] } },
};

/** @type {import("vite").UserConfig} */
const standalone = {
  publicDir: false,
  // A library's build inlines every asset and every `import()`.
  build: {
    target: "es2022",
    emptyOutDir: false,
    lib: {
      entry: "web/embed/standalone.js",
      formats: ["iife"],
      name: "stlc",
      fileName: () => "embed.standalone.js",
    },
  },
};

export default defineConfig(({ mode }) => (mode === "standalone" ? standalone : site));
