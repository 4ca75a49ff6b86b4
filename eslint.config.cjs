// .ci/run installs these packages outside the checkout, and names their folder in NODE_PATH.
const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  // Older than this check.
  { ignores: ["formats/preview/viewer.js", "test/interop/canvas_test.js", "test/interop/preview_test.js"] },
  // Built.
  { ignores: ["**/dist/"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["plugins/browser/reader/**/*.js"], languageOptions: { sourceType: "module" } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
];
