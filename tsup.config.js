import { defineConfig } from "tsup";

// The @stdlib functions are development dependencies and so are bundled: as packages they are
// several hundred small files, which take longer to load than the main job takes to run.
const shared = { target: "es2022", shims: true, splitting: true };

export default defineConfig([
  {
    ...shared,
    entry: { index: "src/index.ts", node: "src/node/index.ts", cli: "src/cli/main.ts", worker: "src/node/worker.ts" },
    format: "esm",
    dts: { entry: { index: "src/index.ts" } },
    shims: false,
  },
  {
    ...shared,
    entry: { index: "src/index.ts", node: "src/node/index.ts" },
    format: "cjs",
    dts: { entry: { index: "src/index.ts" } },
    splitting: false,
  },
]);
