/** Runs pages of the suite, unchanged, one after another. */
import type { Browser, Page } from 'playwright-core';
import { launchChromium, NO_WEBGL, SWIFTSHADER } from '../chromium.ts';
import type { PageResult } from './results.ts';
import { ROOT_LIST } from './suite.ts';

export interface TabSettings {
  /** The text that provides WebGL, or null for the browser's own. */
  readonly script: string | null;
  readonly timeoutSeconds: number;
  /** How many of a page's failed checks keep their messages. */
  readonly maxMessages: number;
}

type Checks = Omit<PageResult, 'seconds'>;

/**
 * Runs in the tab. As in the suite's own harness, a page runs in a frame and reports to its parent:
 * a frame costs the browser much less than a navigation of the tab.
 */
const RUN_IN_FRAME = `(url, maxMessages) => new Promise((resolve) => {
  const checks = { passed: 0, failed: 0, messages: [] };
  window.conformanceChecks = checks;
  window.webglTestHarness = {
    reportResults(url, success, message) {
      if (success) checks.passed++;
      else if (checks.failed++ < maxMessages) checks.messages.push(String(message));
    },
    notifyFinished: () => resolve(checks),
  };
  const frame = Object.assign(document.createElement('iframe'), { src: url });
  frame.style = 'position: fixed; inset: 0; width: 100%; height: 100%; border: 0';
  document.body.replaceChildren(frame);
})`;

/**
 * Even when quiet, pages log each case to the console, which sends every line to this process. Those
 * of dEQP also add pictures to a list that would be laid out and painted again after each case.
 */
const WITHOUT_LOGS = `{
  console.log = () => {};
  if (location.pathname.startsWith('/deqp/')) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync('#console { display: none }');
    document.adoptedStyleSheets.push(sheet);
  }
}`;

const PLAY_VIDEOS = '--autoplay-policy=no-user-gesture-required';

/** A page that has thrown has probably stopped, so it gets only this share of the time. */
const SHARE_AFTER_THROW = 0.1;
/** How long a page that did not finish may take to hand over the checks that it has made. */
const LAST_WORDS_MS = 1000;

function checksSoFar(page: Page): Promise<Checks> {
  const none: Checks = { passed: 0, failed: 0, messages: [] };
  return Promise.race([
    page.evaluate<Checks>('conformanceChecks').catch(() => none),
    new Promise<Checks>((resolve) => setTimeout(resolve, LAST_WORDS_MS, none)),
  ]);
}

/**
 * One tab serves until a page fails to finish in it: a new one costs more than most pages do. Then
 * the whole browser is replaced, since what hung or crashed may be any of its processes.
 */
export class Tab {
  #browser: Browser | null = null;
  #page: Page | null = null;

  constructor(readonly settings: TabSettings) {}

  async run(url: string): Promise<PageResult> {
    if (!this.#page || this.#page.isClosed()) this.#page = await this.#open(url);
    const page = this.#page;
    const start = performance.now();
    const seconds = () => Math.round(performance.now() - start) / 1000;
    try {
      return { ...(await this.#finish(page, url)), seconds: seconds() };
    } catch (error) {
      const { passed, failed, messages } = await checksSoFar(page);
      await this.close();
      messages.unshift((error as Error).message);
      return { passed, failed: failed + 1, messages, seconds: seconds() };
    }
  }

  async close(): Promise<void> {
    await this.#browser?.close();
    this.#browser = null;
    this.#page = null;
  }

  async #finish(page: Page, url: string): Promise<Checks> {
    const { timeoutSeconds, maxMessages } = this.settings;
    const timers: NodeJS.Timeout[] = [];
    const unfinished = new Promise<never>((_, reject) => {
      const giveUp = (seconds: number, reason: string) =>
        timers.push(setTimeout(() => reject(new Error(reason)), seconds * 1000));
      giveUp(timeoutSeconds, `did not finish in ${timeoutSeconds} s`);
      page.on('pageerror', (error) =>
        giveUp(SHARE_AFTER_THROW * timeoutSeconds, `threw ${error.stack ?? error}`),
      );
    });
    try {
      const finished = page.evaluate<Checks>(`(${RUN_IN_FRAME})('${url}', ${maxMessages})`);
      return await Promise.race([finished, unfinished]);
    } finally {
      timers.forEach(clearTimeout);
      page.removeAllListeners('pageerror');
    }
  }

  async #open(url: string): Promise<Page> {
    const { script } = this.settings;
    await this.close();
    this.#browser = await launchChromium([...(script ? NO_WEBGL : SWIFTSHADER), PLAY_VIDEOS]);
    const page = await this.#browser.newPage();
    await page.addInitScript(WITHOUT_LOGS);
    if (script) await page.addInitScript(script);
    // Any document of the suite's origin can hold the frame.
    await page.goto(new URL(`/${ROOT_LIST}`, url).href);
    return page;
  }
}
