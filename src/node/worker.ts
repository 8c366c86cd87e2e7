import { Piscina } from "piscina";
import { type Job, type PieceRange, runnerOf } from "../inference/jobs.js";

const run = runnerOf(Piscina.workerData as Job);

export default function runRange([from, to]: PieceRange): ReturnType<typeof run> {
  return run(from, to);
}
