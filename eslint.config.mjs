import js from "@eslint/js";
import obsidianmd from "eslint-plugin-obsidianmd";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The folders of `src`, and the others that each may import. */
const core = ["text", "markdown", "rules", "engine", "convert", "clip", "worker"];
const layers = {
  text: [],
  markdown: ["text"],
  rules: ["text", "markdown"],
  engine: ["text", "markdown", "rules"],
  convert: ["text", "markdown"],
  clip: ["text", "markdown", "rules", "engine", "convert"],
  worker: core,
  runtime: core,
  bulk: [...core, "runtime"],
  editor: [...core, "runtime"],
  cli: [...core, "runtime", "bulk"],
  obsidian: [...core, "runtime", "bulk", "editor"],
};

/** Packages that only some folders may import. */
const platforms = [
  { regex: "^obsidian$", folders: ["obsidian"] },
  { regex: "^@codemirror/", folders: ["editor", "obsidian"] },
  { regex: "^node:", folders: ["cli"] },
];

const oneWay = Object.entries(layers).map(([layer, allowed]) => {
  const banned = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${banned.join("|")})/`, message: "Imports go one way." },
    ...platforms
      .filter(({ folders }) => !folders.includes(layer))
      .map(({ regex, folders }) => ({ regex, message: `Only for src/${folders.join(", src/")}.` })),
  ];
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
});

export default defineConfig(
  { ignores: ["main.js", "dist/", "**/.obsidian-cache/"] },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  // The command line is no part of the plugin, and the timer also runs where there is no `window`.
  { files: ["src/**/*.ts"], ignores: ["src/cli/**"], extends: [obsidianmd.configs.recommended] },
  { files: ["src/worker/timer.ts"], rules: { "obsidianmd/prefer-window-timers": "off" } },
  {
    files: ["src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-nested-ternary": "error",
    },
  },
  oneWay,
  {
    files: ["**/*.mjs", "test/**/*.ts", "playground/**/*.ts"],
    extends: [js.configs.recommended, tseslint.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
);
