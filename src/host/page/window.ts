/** Equips a window with all that `cpugl/page` adds. */
import { findProperty } from '../canvas/patch.ts';
import type { Scope } from '../dom/canvases.ts';
import { registerScope } from '../dom/window.ts';
import { installComputedStyle } from './layout/computed-style.ts';
import { installSizes } from './layout/elements.ts';
import { installMedia } from './layout/media.ts';
import { installObservers } from './layout/observers.ts';
import { installBlobs } from './network/blobs.ts';
import { installFetch } from './network/fetch.ts';
import { Site } from './network/site.ts';
import { installXhr } from './network/xhr.ts';
import { installNodeGlobals } from './node-globals.ts';
import type { Page } from './page.ts';
import { installImageElement } from './pictures/image-element.ts';
import { installPictures } from './pictures/index.ts';
import { installWebGpu } from './webgpu.ts';
import { installWorker } from './workers/worker.ts';

/** Vitest copies a window's names to Node's global object, and hides the window behind that. */
export function windowBehind({ document }: Scope): Scope {
  const inherited = findProperty(Object.getPrototypeOf(document), 'defaultView');
  return inherited?.get?.call(document) ?? globalThis;
}

/** A page that runs code has a script, and libraries look for the last one. */
function addScriptElement(page: Page): void {
  const { document } = page.scope;
  if (document.getElementsByTagName('script').length > 0) return;
  const script = document.head?.appendChild(document.createElement('script'));
  page.onClose(() => script?.remove());
}

export function equipWindow(page: Page): Site {
  registerScope(page.scope);
  // Runners close the window when a test file ends.
  page.intercept(page.window, 'close', () => {
    page.close();
    page.window.close();
  });
  addScriptElement(page);
  const site = new Site(page);
  installNodeGlobals(page);
  installBlobs(page);
  installFetch(page, site);
  installXhr(page, site);
  installSizes(page);
  installComputedStyle(page);
  installObservers(page);
  installMedia(page);
  installPictures(page);
  installImageElement(page, site);
  installWebGpu(page);
  installWorker(page, site);
  return site;
}
