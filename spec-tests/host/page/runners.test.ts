import { test } from 'vitest';
import { userProject } from '../../support/folders.ts';
import { expectPageTestsToPass, link, withPageTests } from './project.ts';

test.each([
  ['Vitest', 'jsdom'],
  ['Vitest', 'happy-dom'],
  ['Jest', 'jsdom'],
  ['Jest', 'happy-dom'],
])('the page works under %s and %s', (runner, environment) => {
  const project = withPageTests(userProject());
  for (const name of ['@napi-rs/canvas', '@happy-dom/jest-environment']) link(project, name);
  expectPageTestsToPass(project, runner, environment);
});
