/** Runs one page of the suite, unchanged, in a browser context of its own. */
import type { Browser } from 'playwright-core';

export interface PageResult {
  passed: number;
  failed: number;
  /** Of the first failures. */
  messages: string[];
}

/** A page reports its checks to this object of its parent, which at the top is itself. */
const HARNESS = `window.conformanceResult = new Promise((resolve) => {
  const result = { passed: 0, failed: 0, messages: [] };
  window.webglTestHarness = {
    reportResults(url, success, message) {
      if (success) result.passed++;
      else if (result.failed++ < 20) result.messages.push(String(message));
    },
    notifyFinished: () => resolve(result),
  };
});`;

/** A page that has thrown has probably stopped, so it gets only this share of the time. */
const SHARE_AFTER_THROW = 0.1;

/** `script` is the text that provides WebGL, or null for the browser's own. */
export async function runPage(
  browser: Browser,
  url: string,
  script: string | null,
  timeoutSeconds: number,
): Promise<PageResult> {
  const context = await browser.newContext();
  const timers: NodeJS.Timeout[] = [];
  try {
    await context.addInitScript(HARNESS);
    if (script) await context.addInitScript(script);
    const page = await context.newPage();
    const unfinished = new Promise<never>((_, reject) => {
      const giveUp = (share: number, reason: string) =>
        timers.push(setTimeout(() => reject(new Error(reason)), share * timeoutSeconds * 1000));
      giveUp(1, `did not finish in ${timeoutSeconds} s`);
      page.on('pageerror', (error) => giveUp(SHARE_AFTER_THROW, `threw ${error.stack ?? error}`));
    });
    const finished = page
      .goto(`${url}?webglVersion=1&quiet=1`, { timeout: 0 })
      .then(() => page.evaluate<PageResult>('conformanceResult'));
    return await Promise.race([finished, unfinished]);
  } catch (error) {
    return { passed: 0, failed: 1, messages: [(error as Error).message] };
  } finally {
    timers.forEach(clearTimeout);
    await context.close();
  }
}
