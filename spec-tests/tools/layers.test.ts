import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/folders.ts';

test('the check of the layers names each import that goes the wrong way', () => {
  const { status, output } = temporaryFolder({
    'src/webgl/good.ts': "import { a } from '../renderer/index.ts';",
    'src/webgl/sideways.ts': "import {\n  a,\n} from '../webgpu/index.ts';",
    'src/webgl/rule.ts': "import { State } from './state.ts';",
    'src/webgl/state.ts': "import type { Rule } from './rule.ts';",
    'src/renderer/upward.ts': "export type { A } from '../webgl/good.ts';",
    'src/renderer/node.ts': "import 'node:fs';",
    'src/stray/file.ts': '',
  }).node([resolve('node_modules/tsx/dist/cli.mjs'), resolve('tools/layers.ts')]);

  expect(status).toBe(1);
  expect(output.trim().split('\n').sort()).toEqual([
    'renderer/node.ts imports node:fs, but must also run without Node',
    'renderer/upward.ts imports webgl/good.ts, which renderer may not use',
    'stray/file.ts belongs to no layer',
    'webgl/rule.ts > webgl/state.ts > webgl/rule.ts is a circle',
    'webgl/sideways.ts imports webgpu/index.ts, which webgl may not use',
  ]);
});
