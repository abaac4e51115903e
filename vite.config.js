import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the site work under any base path.
  base: "./",
  build: { target: "es2022", assetsInlineLimit: 0, modulePreload: false },
  server: { watch: { ignored: ["**/target/**"] } },
});
