/**
 * Importing this does all that `cpugl/register` does. If there is a DOM, it also adds what libraries
 * expect of a page: images, files, sizes, a `'2d'` context and workers.
 */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { registerScope } from '../dom/window.ts';
import type { Site } from './network/site.ts';
import { openOwnWindow } from './own-window.ts';
import { Page } from './page.ts';
import { equipWindow, windowBehind } from './window.ts';

export interface PageOptions {
  /**
   * Where the page's own URLs are sought, in order: paths from the project's root, or `file:` URLs.
   * It is `['public', '.']` at first. With `false` they go to `fetch` as those of other hosts do.
   */
  folders?: readonly (string | URL)[] | false | undefined;
}

export interface OpenPage {
  /** Ends the page's workers and animation frames, and takes its globals away. */
  close(): void;
}

const DEFAULT_FOLDERS = ['public', '.'];

let current: { page: Page; site: Site } | undefined;

function foldersOf(folders: unknown): string[] {
  if (folders === false) return [];
  const isPlace = (each: unknown) => typeof (Object(each).href ?? each) === 'string';
  if (!Array.isArray(folders) || !folders.every(isPlace)) {
    throw new TypeError(`The option folders must be a list of paths or false, not ${folders}`);
  }
  // A project of a Vitest workspace has a root that is not the working folder.
  const root: string = Reflect.get(globalThis, '__vitest_worker__')?.config?.root ?? process.cwd();
  return folders
    .map(String)
    .map((each) => (/^file:/.test(each) ? resolve(fileURLToPath(each)) : resolve(root, each)));
}

function open(): { page: Page; site: Site } {
  const page = globalThis.document
    ? new Page(globalThis, __dirname, windowBehind(globalThis))
    : openOwnWindow(__dirname);
  page.onClose(() => {
    current = undefined;
  });
  return { page, site: equipWindow(page) };
}

/**
 * Sets the page up, with a jsdom window if there is no DOM yet. If it is up already, as it is in a
 * test, this only sets its options.
 */
export function setUpPage(options: PageOptions = {}): OpenPage {
  const folders = foldersOf(options.folders ?? DEFAULT_FOLDERS);
  current ??= open();
  const { page, site } = current;
  site.folders = folders;
  return { close: () => page.close() };
}

if (globalThis.document) setUpPage();
else registerScope(globalThis);
