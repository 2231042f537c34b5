// ESLint's recommended rules, with the globals of the place where each script runs.

import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "**/target/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["www/**"], ignores: ["www/*worker.js"], languageOptions: { globals: globals.browser } },
  { files: ["www/worker.js"], languageOptions: { globals: globals.worker } },
  { files: ["www/service-worker.js"], languageOptions: { globals: globals.serviceworker } },
  // Tests and benchmarks run in Node, and hand functions to a browser.
  { ignores: ["www/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
