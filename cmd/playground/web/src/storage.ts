// The browser's storage, which may be full or forbidden.

type Area = "localStorage" | "sessionStorage";

const prefix = "q7go ";

function attempt<T>(area: Area, use: (storage: Storage) => T): T | null {
  try {
    return use(window[area]);
  } catch {
    return null;
  }
}

export function read(area: Area, key: string): string | null {
  return attempt(area, (storage) => storage.getItem(prefix + key));
}

/** Reports whether it was stored. */
export function write(area: Area, key: string, value: string): boolean {
  return attempt(area, (storage) => { storage.setItem(prefix + key, value); }) !== null;
}

export function remove(area: Area, key: string): void {
  attempt(area, (storage) => { storage.removeItem(prefix + key); });
}

export function keys(area: Area): string[] {
  const all = attempt(area, Object.keys) ?? [];
  return all.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
}
