// Installs the dependencies unless they are there, so that `npm start` and `npm test` work on a
// fresh clone. It is plain JavaScript because nothing that runs TypeScript is installed yet.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('../', import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));
const { packages } = read('package-lock.json');

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  const manifest = `${folder}/package.json`;
  return existsSync(new URL(manifest, root)) && read(manifest).version === packages[folder].version;
}

const { dependencies, devDependencies } = packages[''];
if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  execSync('npm install --include=dev --no-save --ignore-scripts', { cwd: root, stdio: 'inherit' });
}
