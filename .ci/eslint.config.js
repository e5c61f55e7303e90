import js from "@eslint/js";
import tseslint from "typescript-eslint";

export default tseslint.config(
  { ignores: ["build/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["**/*.ts"],
    ignores: ["**/*.test.ts", "**/*.device.ts", "**/*.spec.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // AssemblyScript has 64-bit integer literals.
    files: ["assembly/**/*.ts"],
    rules: { "no-loss-of-precision": "off" },
  },
);
