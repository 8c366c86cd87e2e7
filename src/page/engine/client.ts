import { type Remote, wrap } from "comlink";
import type { Engine } from "./engine.js";

interface Connection {
  worker: Worker;
  engine: Remote<Engine>;
  /** Rejects if the worker cannot start, or dies. */
  failure: Promise<never>;
  calls: number;
}

/** The page's handle on its worker, which starts when it is first needed. */
export class EngineClient {
  private readonly address: string;
  private connection?: Connection;

  constructor(script: string) {
    this.address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  }

  async call<Value>(use: (engine: Remote<Engine>) => Promise<Value>): Promise<Value> {
    const connection = (this.connection ??= this.connect());
    connection.calls++;
    return Promise.race([use(connection.engine), connection.failure]).finally(() => connection.calls--);
  }

  /** Ends any work at once, even in the middle of a fit. Its calls never return. An idle worker keeps its fits. */
  interrupt(): void {
    if (!this.connection?.calls) return;
    this.connection.worker.terminate();
    this.connection = undefined;
  }

  private connect(): Connection {
    const worker = new Worker(this.address);
    const failure = new Promise<never>((_, reject) =>
      worker.addEventListener("error", ({ message }) => {
        reject(new Error(message || "The browser would not start the calculation."));
        this.interrupt();
      }),
    );
    return { worker, engine: wrap<Engine>(worker), failure, calls: 0 };
  }
}
