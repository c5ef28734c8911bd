import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';
import { ROOT } from './entries.ts';

const PACKAGE_FOLDER = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/;

/** The licence of each package whose code a bundle holds. */
export function licensesOf({ inputs }: Metafile): string {
  const packages = new Map<string, string>();
  for (const input of Object.keys(inputs)) {
    const [folder, name] = PACKAGE_FOLDER.exec(input) ?? [];
    if (folder) packages.set(name, join(ROOT, folder));
  }
  return Array.from(packages, ([name, folder]) => {
    const file = readdirSync(folder).find((candidate) => /^licen[cs]e/i.test(candidate));
    if (!file) throw new Error(`The bundled package ${name} has no licence file`);
    return `${name}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  }).join('\n');
}
