// as-pect compiles each entry on its own, which takes seconds. So there is one, and every other spec is included in it.
export default {
  entries: ["assembly/index.spec.ts"],
  include: ["assembly/*/**/*.spec.ts"],
  instantiate: (memory, createImports, instantiate, binary) => instantiate(binary, createImports({ env: { memory } })),
};
