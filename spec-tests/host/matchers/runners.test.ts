import { describe } from 'vitest';
import { userProject } from '../../support/folders.ts';
import { testSnapshots } from './runners.ts';

describe.each(['vitest', 'jest'])('%s', (runner) => testSnapshots(runner, userProject));
