/** The image decoders' WebAssembly goes into the package as files of text that load at first use. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { CODEC_FILES, type CodecName, codecCode } from '../../src/host/images/codec-code.ts';
import { type Files, ROOT } from './entries.ts';

const NAMES = Object.keys(CODEC_FILES) as CodecName[];

/** Each stands as a package would, so that its import is made lazy like theirs. */
export const embeddedCodecs: Plugin = {
  name: 'embedded-codecs',
  setup(bundler) {
    bundler.onResolve({ filter: /^codec:/ }, ({ path }) => ({
      path: `./codecs/${path.slice('codec:'.length)}.cjs`,
      external: true,
      sideEffects: false,
    }));
    bundler.onLoad({ filter: /images[\\/]codec-code\.ts$/ }, () => ({
      contents: `${NAMES.map((name) => `import { code as ${name} } from 'codec:${name}';`).join('\n')}
        export function codecCode(name) {
          ${NAMES.map((name) => `if (name === '${name}') return Buffer.from(${name}, 'base64');`).join('\n')}
        }`,
    }));
  },
};

export function codecFiles(): Files {
  const files: Files = new Map();
  for (const name of NAMES) {
    const text = Buffer.from(codecCode(name)).toString('base64');
    files.set(`codecs/${name}.cjs`, `exports.code = '${text}';\n`);
  }
  return files.set(
    'codecs/LICENSES.txt',
    readFileSync(join(ROOT, 'tools/build/codecs.txt'), 'utf8'),
  );
}
