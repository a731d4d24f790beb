import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";
import { noImportCircles } from "./scripts/lint/no-import-circles.js";

// A folder of src/ may import from the rows below its own, and from nothing else.
const LAYERS = [
  ["mcp", "cli"],
  ["tools"],
  ["recipes", "checks", "search"],
  ["references"],
  ["bench"],
  ["framework"],
  ["syntax"],
  ["files"],
];

// An expression's type depends on those of its parts, so the files of one language's evaluator call each other.
const EVALUATORS = ["src/references/python/infer", "src/references/javascript/infer"];

const WRITING =
  "^(write|append|rename|rm|unlink|mkdir|mkdtemp|copy|cp|chmod|chown|truncate|symlink|link|open|promises|default|createWrite)";

const HAND_MADE_MEMO = {
  selector: "CallExpression[callee.name='once'] > ArrowFunctionExpression[params.length=0]",
  message: "The cache cannot see the files that are read to fill this later. Use onceEach.",
};

const layerRules = LAYERS.flatMap((row, index) =>
  row.map((folder) => {
    const forbidden = LAYERS.slice(0, index + 1)
      .flat()
      .filter((other) => other !== folder);
    const upward = `^(\\.\\.\\u002F)+(${[...forbidden, "main\\.js"].join("|")})(\\u002F|$)`;
    const message = `${folder}/ imports only from the layers below it.`;
    const writes = { regex: "^(node:)?fs(/promises)?$", importNamePattern: WRITING, message: "Only files/ writes." };
    return {
      files: [`src/${folder}/**`],
      rules: {
        "no-restricted-imports": [
          "error",
          { patterns: [{ regex: upward, message }, ...(folder === "files" ? [] : [writes])] },
        ],
        "no-restricted-syntax": [
          "error",
          { selector: `ImportExpression[source.value=/${upward}/]`, message },
          HAND_MADE_MEMO,
        ],
      },
    };
  }),
);

export default defineConfig(
  { ignores: ["dist", "fixtures", "test/**/cases"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error", "prefer-const": "error" } },
  {
    files: ["src/**/*.ts"],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { local: { rules: { "no-import-circles": noImportCircles } } },
    rules: {
      "local/no-import-circles": ["error", EVALUATORS],
      "@typescript-eslint/consistent-type-assertions": ["error", { assertionStyle: "never" }],
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/no-import-type-side-effects": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "no-console": "error",
    },
  },
  layerRules,
);
