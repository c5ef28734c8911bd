/**
 * Decides what compiled code is kept, and when. V8 compiles a function at its first call, so code is
 * saved once it has been used, and again if a later process gets further with it.
 */
import { setImmediate } from 'node:timers';
import type { Script } from 'node:vm';
import { CacheFolder } from './cache-folder.ts';
import { readRecord, recordOf } from './record.ts';

/** Less source than this compiles as quickly as a file opens. */
const WORTH_KEEPING = 8 << 10;
const NOT_SAVED = -1;
const SAVES = Symbol.for('cpugl.savesCode');

/** Fake timers that come later replace the module's function too. */
const later = setImmediate;

interface Part {
  readonly file: string;
  readonly source: Buffer;
  readonly script: Script;
  savedAt: number;
}

export class CodeCache {
  private readonly folder: CacheFolder | null;
  private readonly key: string;
  private readonly parts: Part[] = [];
  /** How much of the package this process has been through. It is 0 until something is drawn. */
  private warmth = 0;

  constructor(setting: string | undefined, installation: string) {
    this.folder = CacheFolder.at(setting);
    // V8 refuses code of another version or other flags. The key lets those lie side by side.
    const flags = process.execArgv.filter((argument) => argument.startsWith('--'));
    const { execPath, version, arch, env } = process;
    this.key = hashOf([installation, execPath, version, arch, env.NODE_OPTIONS, flags].join());
  }

  compile(name: string, source: Buffer, compile: (code?: Uint8Array) => Script): Script {
    if (!this.folder || source.length < WORTH_KEEPING) return compile();
    const file = `${name}.${this.key}`;
    const saved = this.folder.read(file, (open, size) => readRecord(open, size, source));
    const script = compile(saved?.code);
    const savedAt = saved && !script.cachedDataRejected ? saved.warmth : NOT_SAVED;
    this.parts.push({ file, source, script, savedAt });
    this.planToSave();
    return script;
  }

  warmTo(warmth: number): void {
    this.warmth = warmth;
    this.planToSave();
  }

  private planToSave(): void {
    if (this.parts.every(({ savedAt }) => savedAt >= this.warmth)) return;
    // Test runners kill their processes, so what has been drawn with does not wait for the exit.
    if (this.warmth > 0) later(this.save)?.unref?.();
    // A test may load any number of copies of the package, and Node warns of many listeners.
    for (const other of process.listeners('exit')) if (SAVES in other) process.off('exit', other);
    process.on('exit', Object.assign(this.save, { [SAVES]: true }));
  }

  private readonly save = (): void => {
    process.off('exit', this.save);
    const stale = this.parts.filter(({ savedAt }) => savedAt < this.warmth);
    const { warmth } = this;
    for (const part of stale) {
      part.savedAt = warmth;
      this.folder?.write(part.file, () =>
        recordOf(part.source, { code: part.script.createCachedData(), warmth }),
      );
    }
    if (stale.length > 0) this.folder?.prune();
  };
}

function hashOf(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return (hash >>> 0).toString(16);
}
