/** One run of a C decoder. Each has a memory of its own, which a bad file cannot spoil for the next. */
import type { Picture } from '../../renderer/pixels/picture.ts';
import { type CodecName, codecCode } from './codec-code.ts';

interface CommonExports {
  readonly memory: WebAssembly.Memory;
  malloc(bytes: number): number;
}

const modules = new Map<CodecName, WebAssembly.Module>();

/** The decoders ask the system for nothing but their environment, which is empty. */
const SYSTEM = new Proxy(
  {},
  {
    get: (_, name: string) => () => {
      if (name === 'environ_sizes_get') return 0;
      throw new Error(`the decoder gave up, calling ${name}`);
    },
  },
);

export class Codec<Exports> {
  readonly exports: Exports & CommonExports;

  constructor(name: CodecName, env: WebAssembly.ModuleImports = {}) {
    const module = modules.get(name) ?? new WebAssembly.Module(codecCode(name));
    modules.set(name, module);
    const instance = new WebAssembly.Instance(module, { env, wasi_snapshot_preview1: SYSTEM });
    this.exports = instance.exports as Exports & CommonExports;
  }

  /** Good until the decoder next allocates. */
  bytes(): Buffer {
    return Buffer.from(this.exports.memory.buffer);
  }

  allocate(bytes: number): number {
    const address = this.exports.malloc(bytes) >>> 0;
    if (address === 0) throw new Error(`there is no memory for ${bytes} bytes of it`);
    return address;
  }

  put(bytes: Uint8Array): number {
    const address = this.allocate(bytes.length);
    this.bytes().set(bytes, address);
    return address;
  }

  text(address: number): string {
    const bytes = this.bytes();
    return bytes.toString('latin1', address, bytes.indexOf(0, address));
  }

  /** A copy of RGBA pixels. */
  picture(address: number, width: number, height: number): Picture {
    const pixels = new Uint8ClampedArray(
      this.exports.memory.buffer,
      address >>> 0,
      width * height * 4,
    );
    return { width, height, data: pixels.slice() };
  }
}
