/** Blobs of any make: a page meets Node's, jsdom's and happy-dom's, which do not know each other. */
import type { Page } from '../page.ts';

export function isBlob(value: unknown): value is Blob {
  const { size, type, slice } = Object(value);
  return typeof size === 'number' && typeof type === 'string' && typeof slice === 'function';
}

/** happy-dom and the older versions of jsdom keep the bytes under a symbol. Others must be awaited. */
export function bytesNow(blob: Blob): Uint8Array | undefined {
  return Object.getOwnPropertySymbols(blob)
    .map((symbol) => Object(Reflect.get(blob, symbol)))
    .flatMap((kept) => [kept, kept._bytes, kept._buffer])
    .find((bytes) => ArrayBuffer.isView(bytes) && bytes.byteLength === blob.size);
}

export async function bytesOfBlob(blob: Blob): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = bytesNow(blob);
  return bytes ? new Uint8Array(bytes) : new Uint8Array(await blob.arrayBuffer());
}

const READERS = {
  bytes: (bytes: Uint8Array) => bytes,
  arrayBuffer: (bytes: Uint8Array) => bytes.buffer,
  text: (bytes: Uint8Array) => new TextDecoder().decode(bytes),
};

export function installBlobs(page: Page): void {
  const { Blob } = page.scope;
  readForeignBlobs(page);
  // Older versions of jsdom have none of these.
  for (const [name, read] of Object.entries(READERS)) {
    if (name in Blob.prototype) continue;
    page.set(Blob.prototype, name, async function (this: Blob) {
      return read(await bytesOfBlob(this));
    });
  }
}

/** Has the DOM's `FileReader` take the blobs of Node's `Response` too. */
function readForeignBlobs(page: Page): void {
  const { Blob, FileReader } = page.window;
  for (const name of ['readAsArrayBuffer', 'readAsBinaryString', 'readAsDataURL', 'readAsText']) {
    page.intercept(FileReader.prototype, name, (reader, args, original) => {
      const [blob, ...rest] = args;
      if (blob instanceof Blob || !isBlob(blob)) return original.apply(reader, args);
      const { type } = blob as Blob;
      return void bytesOfBlob(blob).then((bytes) =>
        original.call(reader, new Blob([bytes], { type }), ...rest),
      );
    });
  }
}
