import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Writes the file whole or not at all, and makes its folder if need be. */
export function writeWhole(path: string, bytes: Uint8Array): void {
  const folder = dirname(path);
  mkdirSync(folder, { recursive: true });
  const temporary = join(folder, `.${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, bytes);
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
