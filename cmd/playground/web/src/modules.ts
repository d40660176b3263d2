// The WebAssembly modules, and the progress of their downloads.

export type ModuleName = "stax" | "others" | "compiler";

/** In bytes. The builder defines it. */
declare const MODULE_SIZES: Record<ModuleName, number>;

const modules = new Map<ModuleName, Promise<WebAssembly.Module>>();
/** How many bytes have arrived of each module that is on its way. */
const arrived = new Map<ModuleName, number>();

/** Returns the module that runs a language. */
export function evaluatorOf(language: string): ModuleName {
  return language.toLowerCase() === "stax" ? "stax" : "others";
}

function showProgress(): void {
  const box = document.getElementById("loading");
  const bar = box?.querySelector("progress");
  if (!box || !bar) return; // the page itself is still arriving
  box.hidden = arrived.size === 0;
  if (box.hidden) return;
  bar.max = [...arrived.keys()].reduce((sum, name) => sum + MODULE_SIZES[name], 0);
  bar.value = [...arrived.values()].reduce((sum, bytes) => sum + bytes, 0);
  box.querySelector("span")?.replaceChildren(`${String(Math.floor(bar.position * 100))}%`);
}

async function count(name: ModuleName, body: ReadableStream<Uint8Array>): Promise<void> {
  const reader = body.getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const before = arrived.get(name);
    if (before === undefined) return reader.cancel();
    arrived.set(name, before + chunk.value.length);
    showProgress();
  }
}

async function download(name: ModuleName): Promise<WebAssembly.Module> {
  const url = `${name}.wasm`;
  arrived.set(name, 0);
  showProgress();
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`status ${String(response.status)}`);
    // A copy is counted, since browsers keep compiled code only for the response itself.
    const { body } = response.clone();
    if (body) count(name, body).catch(() => undefined); // compiling meets the same error
    // Not every host knows the type, which streaming insists on.
    const headers = { "Content-Type": "application/wasm" };
    const isTyped = response.headers.get("Content-Type") === headers["Content-Type"];
    return await WebAssembly.compileStreaming(isTyped ? response : new Response(response.body, { headers }));
  } catch (error) {
    modules.delete(name);
    throw new Error(`cannot load ${url}: ${String(error)}`, { cause: error });
  } finally {
    arrived.delete(name);
    showProgress();
  }
}

/** Downloads and compiles a module once, for all its workers. */
export function load(name: ModuleName): Promise<WebAssembly.Module> {
  const module = modules.get(name) ?? download(name);
  modules.set(name, module);
  return module;
}
