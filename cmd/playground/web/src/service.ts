import { asError } from "./dom";
import { load, type ModuleName } from "./modules";
import type { FromWorker, Methods, Reply, RunEvent, ToWorker } from "./protocol";
import { findTable } from "./table";

/** The error of a request that the page itself has ended. */
export class Cancelled extends Error {}

/** A worker, which starts when it is needed, and again after it has been ended. */
export class Service {
  private started: Promise<Worker> | null = null;
  private readonly pending = new Map<number, (reply: Reply | Error) => void>();
  private lastId = 0;
  private running: ModuleName | undefined;

  /**
   * A worker is replaced when another module is wanted. The first one waits for its turn,
   * which keeps it out of the way of a link's run.
   */
  constructor(
    private readonly wanted: () => ModuleName,
    private readonly turn: Promise<void> = Promise.resolve(),
  ) {}

  call<M extends keyof Methods>(method: M, params: Methods[M][0], onEvent?: (event: RunEvent) => void): Promise<Methods[M][1]> {
    const id = ++this.lastId;
    this.dropUnwanted();
    return new Promise((resolve, reject) => {
      this.pending.set(id, (reply) => {
        if (!(reply instanceof Error) && reply.event) {
          onEvent?.(reply.event);
          return;
        }
        this.pending.delete(id);
        if (reply instanceof Error) reject(reply);
        else if (reply.result === undefined) reject(new Error(reply.error));
        else resolve(reply.result);
      });
      this.send({ kind: "request", json: JSON.stringify({ id, method, params }) });
    });
  }

  /** Gets the worker ready. */
  start(): Promise<Worker> {
    this.dropUnwanted();
    if (this.started) return this.started;
    this.running = this.wanted();
    const started = this.launch(this.running);
    started.catch((error: unknown) => {
      if (this.started === started) this.end(asError(error));
    });
    return (this.started = started);
  }

  private dropUnwanted(): void {
    if (this.started && this.running !== this.wanted()) this.end();
  }

  private async launch(module: ModuleName): Promise<Worker> {
    await this.turn;
    const worker = new Worker("worker.js");
    worker.onmessage = (event: MessageEvent<FromWorker>) => { this.receive(event.data); };
    worker.onerror = () => { this.receive({ kind: "crash" }); };
    try {
      worker.postMessage({ kind: "start", module: await load(module) } satisfies ToWorker);
    } catch (error) {
      worker.terminate();
      throw error;
    }
    return worker;
  }

  /** Ends the worker, whatever it is doing, and with it all requests. */
  end(reason: Error = new Cancelled()): void {
    this.started?.then((worker) => {
      worker.onmessage = worker.onerror = null;
      worker.terminate();
    }, ignore);
    this.started = null;
    for (const settle of [...this.pending.values()]) settle(reason);
  }

  private send(message: ToWorker): void {
    this.start().then((worker) => { worker.postMessage(message); }, ignore);
  }

  private receive(message: FromWorker): void {
    switch (message.kind) {
      case "reply": {
        const reply = JSON.parse(message.json) as Reply;
        this.pending.get(reply.id)?.(reply);
        break;
      }
      case "needs table":
        void findTable().then((text) => { this.send({ kind: "table", text }); });
        break;
      case "crash":
        this.end(new Error("the worker has ended, most likely for lack of memory"));
    }
  }
}

/** Makes one request of a worker that lives just that long. */
export async function callOnce<M extends keyof Methods>(
  module: ModuleName,
  method: M,
  params: Methods[M][0],
): Promise<Methods[M][1]> {
  const service = new Service(() => module);
  try {
    return await service.call(method, params);
  } finally {
    service.end();
  }
}

function ignore(): void {
  // start has reported the error
}

const typingPause = 120;
/** How long an outdated job may keep its worker. */
const patience = 1500;
const timeLimit = 30_000;

/**
 * Returns a function that schedules a job, for a view that follows the program. Jobs never
 * overlap, and only the latest is shown. A worker that dwells on an outdated one is ended.
 */
export function follower<T>(service: Service, job: () => Promise<T>, show: (result: T | Error) => void): () => void {
  let wanted = 0;
  let busy = false;
  let delay: number | undefined;
  let deadline: number | undefined;

  async function attempt(): Promise<T> {
    await service.start();
    const limit = setTimeout(() => { service.end(new Error("This takes too long here. The command q7go has no such limit.")); }, timeLimit);
    return job().finally(() => { clearTimeout(limit); });
  }

  async function work(): Promise<void> {
    if (busy) return;
    busy = true;
    for (let version = -1; version !== wanted; ) {
      version = wanted;
      const result = await attempt().catch(asError);
      clearTimeout(deadline);
      deadline = undefined;
      if (result instanceof Cancelled) version = -1;
      else if (version === wanted) show(result);
    }
    clearTimeout(delay);
    busy = false;
  }

  return () => {
    wanted++;
    clearTimeout(delay);
    delay = setTimeout(() => void work(), typingPause);
    if (busy) deadline ??= setTimeout(() => { service.end(); }, patience);
  };
}
