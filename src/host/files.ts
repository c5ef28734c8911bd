import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  constants,
  lstatSync,
  mkdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';

const PERMISSIONS = 0o777;

/**
 * Writes an ordinary file whole or not at all, and makes its folder if need be. A link, a pipe or a
 * device is written through, since replacing it would lose it.
 */
export function writeWhole(path: string, bytes: Uint8Array): void {
  const old = lstatSync(path, { throwIfNoEntry: false });
  if (old && !(old.isFile() && old.nlink === 1)) {
    writeFileSync(path, bytes);
    return;
  }
  if (old) accessSync(path, constants.W_OK);
  const folder = dirname(path);
  mkdirSync(folder, { recursive: true });
  const temporary = join(folder, `.${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, bytes);
    if (old) chmodSync(temporary, old.mode & PERMISSIONS);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

const SYSTEM_REASONS = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
]);

/** The cause of a failure, in words that can follow a file's name. */
export function reasonOf(error: unknown): string {
  const { code = '', message } = Object(error) as Partial<NodeJS.ErrnoException>;
  return SYSTEM_REASONS.get(code) ?? message ?? String(error);
}
