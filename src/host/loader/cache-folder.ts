/** The files of the code cache. They are run, so only this user may have written them. */
import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  type Stats,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';

/** Past this, the files that were written longest ago go. */
const MOST_BYTES = 32 << 20;
const ENDING = '.cpugl-code';
const WRITABLE_BY_OTHERS = 0o022;

/** No method throws: a process that cannot use the folder only starts more slowly. */
export class CacheFolder {
  private constructor(
    private readonly path: string,
    private readonly user: number,
  ) {}

  /** Null where files have no owner to check, as on Windows. */
  static at(setting: string | undefined): CacheFolder | null {
    try {
      const user = process.geteuid?.();
      if (user === undefined) return null;
      const path = setting || join(process.env.TMPDIR || '/tmp', `cpugl.${user}.cache`);
      return new CacheFolder(resolve(path), user);
    } catch {
      return null;
    }
  }

  read<T>(name: string, parse: (file: number, size: number) => T): T | undefined {
    try {
      if (!this.isPrivate()) return undefined;
      // The folder may have been swapped by now, so what is checked is the file that is open.
      const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = constants;
      const path = join(this.path, name + ENDING);
      return withFile(openSync(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK), (file) => {
        const stats = fstatSync(file);
        const isSound = stats.isFile() && this.isOurs(stats) && stats.size <= MOST_BYTES;
        return isSound ? parse(file, stats.size) : undefined;
      });
    } catch {
      return undefined;
    }
  }

  /** Readers see the old file or the new one. `contents` is called only if it can be written. */
  write(name: string, contents: () => readonly Uint8Array[]): void {
    const draft = join(this.path, `${name}.${process.pid}-${process.hrtime()[1]}${ENDING}`);
    try {
      mkdirSync(this.path, { recursive: true, mode: 0o700 });
      if (!this.isPrivate()) return;
      withFile(openSync(draft, 'wx', 0o600), (file) => {
        for (const bytes of contents()) writeFileSync(file, bytes);
      });
      renameSync(draft, join(this.path, name + ENDING));
    } catch {
      remove(draft);
    }
  }

  prune(): void {
    try {
      if (this.isPrivate()) this.removeOldest();
    } catch {
      // The next process that writes will try again.
    }
  }

  private removeOldest(): void {
    const files = readdirSync(this.path)
      .filter((name) => name.endsWith(ENDING))
      .map((name) => join(this.path, name))
      .flatMap((path) => {
        const stats = lstatSync(path, { throwIfNoEntry: false });
        return stats ? [{ path, stats }] : [];
      });
    let bytes = 0;
    for (const { path, stats } of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
      bytes += stats.size;
      if (bytes > MOST_BYTES) remove(path);
    }
  }

  private isPrivate(): boolean {
    const stats = lstatSync(this.path, { throwIfNoEntry: false });
    return stats?.isDirectory() === true && this.isOurs(stats);
  }

  private isOurs({ uid, mode }: Stats): boolean {
    return uid === this.user && (mode & WRITABLE_BY_OTHERS) === 0;
  }
}

function withFile<T>(file: number, use: (file: number) => T): T {
  try {
    return use(file);
  } finally {
    closeSync(file);
  }
}

function remove(path: string): void {
  try {
    unlinkSync(path);
  } catch {
    // It was never made, or another process came first.
  }
}
