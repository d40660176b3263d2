// The WebAssembly modules. The page loads this small script on its own, so that the
// evaluator is on its way while the editor is still being built.

const modules = new Map<string, Promise<WebAssembly.Module>>();

/** Downloads and compiles a module once, for all its workers. */
export function load(url: string): Promise<WebAssembly.Module> {
  async function compile(): Promise<WebAssembly.Module> {
    try {
      const response = await fetch(url);
      if (!response.ok) throw new Error(`status ${String(response.status)}`);
      // Not every host knows the type, which streaming insists on.
      const type = "application/wasm";
      const typed = response.headers.get("Content-Type") === type ? response : new Response(response.body, { headers: { "Content-Type": type } });
      return await WebAssembly.compileStreaming(typed);
    } catch (error) {
      modules.delete(url);
      throw new Error(`cannot load ${url}: ${String(error)}`, { cause: error });
    }
  }
  const module = modules.get(url) ?? compile();
  modules.set(url, module);
  return module;
}

load("evaluator.wasm").catch(() => undefined); // the first request tries again, and reports it
