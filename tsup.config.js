import { resolve } from "node:path";
import { defineConfig } from "tsup";
import { buildPage } from "./scripts/build-page.js";
import { licencesOf, silenceDebug } from "./scripts/bundling.js";

/** Ships the licence of every package that ends up in the bundle, each text once. */
const shipLicences = {
  name: "ship-licences",
  setup(build) {
    build.initialOptions.metafile = true;
    build.onEnd(({ metafile, outputFiles }) => {
      if (!metafile) return;
      const text = licencesOf(metafile);
      outputFiles.push({
        path: resolve(build.initialOptions.outdir, "THIRD_PARTY_LICENSES.txt"),
        contents: Buffer.from(text),
        text,
      });
    });
  },
};

// @stdlib and ml-matrix are development dependencies and so are bundled: as packages they are
// several hundred files, which take longer to load than the main job takes to run.
const shared = { target: "es2022", esbuildPlugins: [silenceDebug], dts: { entry: { index: "src/index.ts" } } };
const library = { index: "src/index.ts", node: "src/node/index.ts" };

export default defineConfig([
  {
    ...shared,
    format: "esm",
    entry: { ...library, cli: "src/cli/main.ts", worker: "src/node/worker.ts" },
    onSuccess: buildPage,
  },
  {
    ...shared,
    format: "cjs",
    entry: library,
    shims: true,
    splitting: true,
    // Before 20.19, Node cannot require these ES modules. With them this build holds all that either one bundles.
    noExternal: ["@observablehq/plot", "linkedom"],
    external: ["canvas"],
    esbuildPlugins: [silenceDebug, shipLicences],
  },
]);
