import { describe, expect, test } from 'vitest';
import { create, globals } from '../../src/host/webgpu/index.ts';
import { agree, runCase } from './bench.ts';
import { SUBJECTS } from './cases/index.ts';

Object.assign(globalThis, globals);

describe.each(Object.entries(SUBJECTS))('%s', (_, cases) => {
  for (const one of cases) {
    test(one.name, async () => {
      const { value, stray, message } = await runCase(create([]), one);
      expect(stray).toBeNull();
      if (!agree(value, one.expected, one.tolerance)) expect(value, message).toEqual(one.expected);
      if (one.message) expect(message).toMatch(one.message);
    });
  }
});
