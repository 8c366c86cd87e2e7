import { Piscina } from "piscina";
import type { HostWork } from "../commands/host.js";
import { taskRunner } from "../commands/parts/tasks.js";
import { type PieceRange, runnerOf } from "../inference/jobs.js";

const job: HostWork<unknown>["job"] = Piscina.workerData;
const run = job.kind === "tasks" ? taskRunner(job) : runnerOf(job);

export default function runRange([from, to]: PieceRange): ReturnType<typeof run> {
  return run(from, to);
}
