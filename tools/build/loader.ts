import { build } from 'esbuild';
import { TARGET } from './commonjs.ts';
import { ROOT } from './entries.ts';

/** A bundle in ES module form cannot `require` Node's modules, and has no use for a loader. */
const IN_A_FILE = 'if (module.filename?.endsWith("loader.cjs")) {';

/** Its export is the function that loads a part, or null if `require` has to do that. */
export async function buildLoader(): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    stdin: {
      contents: `import { createLoader } from './src/host/loader/index.ts';
        setLoader(createLoader);`,
      resolveDir: ROOT,
    },
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: TARGET,
    write: false,
  });
  const code = outputFiles[0].text.replace(
    'setLoader(createLoader)',
    'exports.load = createLoader(module)',
  );
  return `"use strict";\n${IN_A_FILE}\n${code}}\n`;
}

export function throughLoader(part: string): string {
  return `"use strict";
const { load } = require("./loader.cjs");
module.exports = load ? load("./${part}") : require("./${part}");
`;
}
