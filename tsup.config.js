import { defineConfig } from "tsup";

// @stdlib's inverse gamma logs through `debug`, which would bring Node's modules into the browser's bundle.
const silenceDebug = {
  name: "silence-debug",
  setup(build) {
    build.onResolve({ filter: /^debug$/ }, ({ path }) => ({ path, namespace: "silent" }));
    build.onLoad({ filter: /.*/, namespace: "silent" }, () => ({ contents: "module.exports = () => () => {};" }));
  },
};

// The @stdlib functions are development dependencies and so are bundled: as packages they are
// several hundred small files, which take longer to load than the main job takes to run.
const shared = { target: "es2022", esbuildPlugins: [silenceDebug], dts: { entry: { index: "src/index.ts" } } };
const library = { index: "src/index.ts", node: "src/node/index.ts" };

export default defineConfig([
  { ...shared, format: "esm", entry: { ...library, cli: "src/cli/main.ts", worker: "src/node/worker.ts" } },
  { ...shared, format: "cjs", entry: library, shims: true },
]);
