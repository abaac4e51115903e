import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/", "dist/", "target/"] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"], "no-var": "error", "prefer-const": "error" } },
  { files: ["web/**", "tests/**", "bench/**"], languageOptions: { globals: globals.browser } },
  { ignores: ["web/**"], languageOptions: { globals: globals.node } },
];
