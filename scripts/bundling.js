// What the bundles of the library and of the page have in common.
import { existsSync, readFileSync } from "node:fs";

// @stdlib's inverse gamma logs through `debug`, which would bring Node's modules into the browser's bundle.
export const silenceDebug = {
  name: "silence-debug",
  setup(build) {
    build.onResolve({ filter: /^debug$/ }, ({ path }) => ({ path, namespace: "silent" }));
    build.onLoad({ filter: /.*/, namespace: "silent" }, () => ({ contents: "module.exports = () => () => {};" }));
  },
};

/** The licence of every package that ends up in a bundle, each text once. */
export function licencesOf(metafile) {
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const files = [...new Set(folders)].sort().flatMap((folder) => [`${folder}/NOTICE`, `${folder}/LICENSE`]);
  const owners = new Map(files.filter(existsSync).map((file) => [readFileSync(file, "utf8"), file]));
  return [...owners].map(([licence, file]) => `## ${file.replace(/.*node_modules\//, "")}\n\n${licence}`).join("\n");
}
