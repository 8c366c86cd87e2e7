import { once } from "node:events";
import { realpathSync } from "node:fs";
import { constants } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
type Signal = (typeof SIGNALS)[number];

export class Interruption extends Error {
  readonly status: number;

  constructor(signal: Signal, checkpoint: unknown) {
    super(`stopped. Progress is saved in ${checkpoint}; run the same command to go on.`);
    this.status = 128 + constants.signals[signal];
  }
}

/** Set on the thread that `superviseRun` starts. */
export const supervised: { isTerminal: boolean } | undefined = workerData?.supervised;

/**
 * Runs the same command line on another thread, because a thread that is deep in a trial hears no signal. The first
 * Ctrl-C or TERM asks that thread to save and stop. It also removes the listeners, so the second ends the process at once.
 */
export async function superviseRun(readsInput: boolean): Promise<void> {
  const worker = new Worker(realpathSync(process.argv[1]), {
    argv: process.argv.slice(2),
    workerData: { supervised: { isTerminal: process.stderr.isTTY === true } },
    stdin: readsInput,
  });
  if (worker.stdin) process.stdin.pipe(worker.stdin);
  const stop = (signal: Signal): void => {
    for (const each of SIGNALS) process.off(each, stop);
    process.stderr.write(
      "\nwearout: finishing the trials in hand. Ctrl-C again stops at once, and loses only those.\n",
    );
    worker.postMessage(signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  [process.exitCode] = await once(worker, "exit");
}

/** On the supervised thread: aborts when the supervisor has heard a signal. */
export function stopSignal(checkpoint: unknown): AbortSignal {
  const controller = new AbortController();
  parentPort!.once("message", (signal: Signal) => controller.abort(new Interruption(signal, checkpoint))).unref();
  return controller.signal;
}
