// A worker that answers one request at a time. A newer request ends an older one.

import type { Answers, Question, Reply } from "./protocol";

/** A request may finish if it does so within this time, which is less than a new worker needs. */
const GRACE_MS = 60;

export class Generator {
  private worker: Worker | undefined;
  /** Settles when the worker is free. */
  private running: Promise<unknown> | undefined;
  private latest = 0;

  /** `script` is the address of the worker's code, which is in memory so that a new worker needs no network. */
  constructor(
    private readonly module: WebAssembly.Module,
    private readonly script: string,
  ) {}

  /** Gives up the request that is under way, if any. */
  async cancel(): Promise<void> {
    const ticket = ++this.latest;
    if (this.running) await Promise.race([this.running, new Promise((wake) => setTimeout(wake, GRACE_MS))]);
    if (this.running && ticket === this.latest) this.stop();
  }

  /** It never settles if a newer request comes first. */
  async ask<K extends keyof Answers>(kind: K, question?: Question): Promise<Reply<Answers[K]>> {
    const [free, ticket] = [this.cancel(), this.latest];
    await free;
    if (ticket === this.latest) {
      const worker = (this.worker ??= new Worker(this.script));
      const running = new Promise<Reply<Answers[K]>>((settle) => {
        worker.onmessage = ({ data }: MessageEvent<Reply<Answers[K]>>) => {
          this.running = undefined;
          settle(data);
        };
        worker.onerror = (event) => {
          event.preventDefault();
          this.stop();
          const [cause, mends] = ["The generator stopped, perhaps for lack of memory", ["give a smaller shape", "use the program"]];
          settle({ refusal: [{ options: [], line: null, cause, mends, message: `${cause}: ${mends.join(", or ")}.` }] });
        };
      });
      this.running = running;
      worker.postMessage([this.module, JSON.stringify({ kind, ...question })]);
      const reply = await running;
      if (ticket === this.latest) return reply;
    }
    return new Promise(() => undefined);
  }

  private stop(): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = this.running = undefined;
  }
}
