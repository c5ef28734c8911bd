import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { ROOT } from '../build/entries.ts';
import { launchChromium } from '../chromium.ts';
import { serveFolder } from '../serve.ts';

/** WebGPU needs a secure context, and a page served from this machine is one. */
export async function withPage(work: (page: Page) => Promise<void>): Promise<void> {
  const browser = await launchChromium();
  const server = await serveFolder(join(ROOT, 'tools/webgpu'));
  try {
    const page = await browser.newPage();
    await page.goto(`${server.origin}/blank.html`);
    console.log(`Comparing with Chromium ${browser.version()}.`);
    await work(page);
  } finally {
    await browser.close();
    server.close();
  }
}
