// A worker runs one Go module, and relays its messages.

import type { FromWorker, ToWorker } from "../src/protocol";
import { mountFile, type FileSystem } from "./file";

/** What Go's wasm_exec.js defines, and what service.Serve calls. */
declare const self: DedicatedWorkerGlobalScope & {
  Go: new () => { env: Record<string, string>; importObject: WebAssembly.Imports; run(instance: WebAssembly.Instance): Promise<void> };
  fs: FileSystem;
  q7goReady(handler: (json: string) => void): void;
  q7goPost(json: string): void;
};

importScripts("wasm_exec.js");

function post(message: FromWorker): void {
  self.postMessage(message);
}

self.q7goPost = (json) => { post({ kind: "reply", json }); };

const handler = new Promise<(json: string) => void>((resolve) => { self.q7goReady = resolve; });

// The runtime reads the table of compressed strings from a file, here as anywhere.
let table: Uint8Array | null = null;
const awaitingTable: (() => void)[] = [];
mountFile(self.fs, async () => {
  if (!table) {
    post({ kind: "needs table" });
    await new Promise<void>((resolve) => awaitingTable.push(resolve));
  }
  return table;
});

async function receive(message: ToWorker): Promise<void> {
  switch (message.kind) {
    case "start": {
      const go = new self.Go();
      go.env = { Q7GO_STAX_TABLE: "/table" };
      await go.run(await WebAssembly.instantiate(message.module, go.importObject));
      throw new Error("Go has exited");
    }
    case "request":
      (await handler)(message.json);
      break;
    case "table":
      table = message.text === null ? null : new TextEncoder().encode(message.text);
      for (const resume of awaitingTable.splice(0)) resume();
  }
}

self.onmessage = (event: MessageEvent<ToWorker>) => {
  receive(event.data).catch(() => { post({ kind: "crash" }); });
};
