// The least of Node's file system with which Go can read one file.

type Callback<T> = (error: Error | null, value?: T) => void;

export interface FileSystem {
  open(path: string, flags: number, mode: number, done: Callback<number>): void;
  fstat(descriptor: number, done: Callback<object>): void;
  read(descriptor: number, buffer: Uint8Array, offset: number, length: number, position: number | null, done: Callback<number>): void;
  close(descriptor: number, done: Callback<void>): void;
}

const regularFile = 0o100444;

/** Makes every path lead to one file, which does not exist while its content is null. */
export function mountFile(fs: FileSystem, content: () => Promise<Uint8Array | null>): void {
  const unread = new Map<number, Uint8Array>();
  let lastDescriptor = 2;

  fs.open = (_path, _flags, _mode, done) => {
    void content().then((bytes) => {
      if (!bytes) {
        done(Object.assign(new Error("no such file"), { code: "ENOENT" }));
        return;
      }
      unread.set(++lastDescriptor, bytes);
      done(null, lastDescriptor);
    });
  };
  fs.fstat = (descriptor, done) => {
    const zeros = "dev ino nlink uid gid rdev blksize blocks atimeMs mtimeMs ctimeMs".split(" ").map((name) => [name, 0] as const);
    done(null, { ...Object.fromEntries(zeros), mode: regularFile, size: unread.get(descriptor)?.length ?? 0, isDirectory: () => false });
  };
  fs.read = (descriptor, buffer, offset, length, _position, done) => {
    const rest = unread.get(descriptor) ?? new Uint8Array();
    buffer.set(rest.subarray(0, length), offset);
    unread.set(descriptor, rest.subarray(length));
    done(null, Math.min(length, rest.length));
  };
  fs.close = (descriptor, done) => {
    unread.delete(descriptor);
    done(null);
  };
}
