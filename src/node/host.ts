import type { Host } from "../commands/host.js";
import { files } from "./files.js";
import { runOnThreads } from "./pool.js";

export const nodeHost: Host = { files, run: runOnThreads };
