import { createRequire } from 'node:module';
import { join } from 'node:path';

/**
 * An optional peer, or undefined if it is not installed. It is sought from the package and then
 * from the working folder, since a linked package does not see its user's packages.
 */
export function loadPeer<Peer>(name: string, home: string): Peer | undefined {
  for (const folder of [home, process.cwd()]) {
    const load = createRequire(join(folder, 'index.js'));
    try {
      load.resolve(name);
    } catch {
      continue;
    }
    return load(name);
  }
  return undefined;
}
