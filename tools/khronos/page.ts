/** Runs pages of the suite, unchanged, one after another. */
import type { Browser, Page } from 'playwright-core';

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

/** One tab serves until a page fails to finish in it: a new one costs more than most pages do. */
export class Tab {
  #page: Page | null = null;

  /** `script` is the text that provides WebGL, or null for the browser's own. */
  constructor(
    readonly browser: Browser,
    readonly script: string | null,
    readonly timeoutSeconds: number,
  ) {}

  async run(url: string): Promise<PageResult> {
    this.#page ??= await this.#open();
    const page = this.#page;
    const timers: NodeJS.Timeout[] = [];
    const unfinished = new Promise<never>((_, reject) => {
      const giveUp = (seconds: number, reason: string) =>
        timers.push(setTimeout(() => reject(new Error(reason)), seconds * 1000));
      giveUp(this.timeoutSeconds, `did not finish in ${this.timeoutSeconds} s`);
      page.on('pageerror', (error) =>
        giveUp(SHARE_AFTER_THROW * this.timeoutSeconds, `threw ${error.stack ?? error}`),
      );
    });
    try {
      const finished = page
        .goto(`${url}?webglVersion=1&quiet=1`, { timeout: 0 })
        .then(() => page.evaluate<PageResult>('conformanceResult'));
      return await Promise.race([finished, unfinished]);
    } catch (error) {
      this.#page = null;
      await page.close();
      return { passed: 0, failed: 1, messages: [(error as Error).message] };
    } finally {
      timers.forEach(clearTimeout);
      page.removeAllListeners('pageerror');
    }
  }

  async #open(): Promise<Page> {
    const page = await this.browser.newPage();
    await page.addInitScript(HARNESS);
    if (this.script) await page.addInitScript(this.script);
    return page;
  }
}
