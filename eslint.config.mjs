import js from "@eslint/js";
import obsidianmd from "eslint-plugin-obsidianmd";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** What each folder of `src` may import. Imports go one way, as a keystroke does. */
const layers = {
  rules: [],
  markdown: [],
  convert: ["markdown"],
  engine: ["markdown", "rules"],
  clip: ["engine", "convert", "markdown", "rules"],
  worker: ["clip", "engine", "convert", "markdown", "rules"],
  editor: ["worker", "engine", "convert", "markdown", "rules"],
};

const oneWay = Object.entries(layers).map(([layer, allowed]) => {
  const banned = [...Object.keys(layers), "obsidian"].filter(
    (other) => other !== layer && !allowed.includes(other),
  );
  const patterns = [
    { regex: `^(\\.\\./)+(${banned.join("|")})/`, message: "Imports go one way." },
    { regex: "^obsidian$", message: "Only src/obsidian and main.ts know Obsidian." },
  ];
  if (layer !== "editor") patterns.push({ regex: "^@codemirror/", message: "Not an editor." });
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
});

export default defineConfig(
  { ignores: ["main.js", "dist/"] },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked, obsidianmd.configs.recommended],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ["src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-nested-ternary": "error",
    },
  },
  oneWay,
  {
    files: ["**/*.mjs", "test/**/*.ts"],
    extends: [js.configs.recommended, tseslint.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
);
