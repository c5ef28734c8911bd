/** The two sides of the comparison: cpugl in this process, and Chromium's own WebGL. */
import type { Browser, Page } from 'playwright-core';
import { createContext } from '../../src/host/context.ts';
import { launchChromium } from '../chromium.ts';
import { SIZE } from './calls.ts';
import { GL } from './enums.ts';
import { type Outcome, replay } from './replay.ts';
import type { Sequence, Version } from './sequence.ts';

/** Also gives the message of each call's error, and all the warnings. */
export async function playHere(sequence: Sequence): Promise<[Outcome[], string[], string[]]> {
  const reports: string[] = [];
  const warnings: string[] = [];
  const gl = createContext(SIZE, SIZE, {
    ...sequence.attributes,
    createWebGL2Context: sequence.version === 2,
    onError: ({ message }) => reports.push(message),
    onWarning: ({ message }) => warnings.push(message),
  });
  const outcomes = await replay(gl, sequence.calls);
  gl.getExtension('STACKGL_destroy_context')?.destroy();
  return [
    outcomes,
    outcomes.map(({ errors }) => reports.splice(0, errors.length).join()),
    warnings,
  ];
}

export class ChromiumCrash extends Error {}

const newContext = (version: Version, attributes: WebGLContextAttributes = {}) =>
  `new OffscreenCanvas(${SIZE}, ${SIZE})
    .getContext('${version === 2 ? 'webgl2' : 'webgl'}', ${JSON.stringify(attributes)})`;

/** A sequence takes about a second. */
const PATIENCE = 15_000;

export class Chromium {
  #browser: Browser | null = null;
  #page: Page | null = null;
  #lastReason = '';

  extensions(version: Version): Promise<string[]> {
    return this.#evaluate(`${newContext(version)}.getSupportedExtensions()`);
  }

  async play({ version, attributes, calls }: Sequence): Promise<Outcome[]> {
    // tsx wraps each function in a call of `__name`, which the page does not have.
    const script = `(async () => {
      const __name = (value) => value;
      const gl = ${newContext(version, attributes)};
      const outcomes = await (${replay})(gl, JSON.parse(${JSON.stringify(JSON.stringify(calls))}));
      await new Promise((resolve) => setTimeout(resolve));
      gl.getExtension('WEBGL_lose_context')?.loseContext();
      return JSON.stringify(outcomes);
    })()`;
    const outcomes: Outcome[] = JSON.parse(await this.#evaluate(script));
    const lostAt = outcomes.findIndex(({ errors }) => errors.includes(GL.CONTEXT_LOST_WEBGL));
    if (lostAt >= 0) await this.#crashed(`in ${calls[lostAt].name}`);
    const stuck = calls.find(
      (call, at) => 'pending' in call && outcomes[at].result === `${call.pending}`,
    );
    if (stuck) await this.#crashed(`or hung before ${stuck.name}`);
    return outcomes;
  }

  /** Why Chromium refuses a call. It explains only a context's first errors, so earlier ones go. */
  async reasonFor(sequence: Sequence, outcomes: readonly Outcome[], at: number): Promise<string> {
    const accepted = sequence.calls.slice(0, at).filter((_, i) => outcomes[i].errors.length === 0);
    this.#lastReason = '';
    await this.play({ ...sequence, calls: [...accepted, sequence.calls[at]] });
    return this.#lastReason;
  }

  async close(): Promise<void> {
    await this.#browser?.close();
    this.#browser = null;
    this.#page = null;
  }

  /** After a few crashes a browser gives no more contexts, so the next sequence gets a new one. */
  async #crashed(where: string): Promise<never> {
    await this.close();
    throw new ChromiumCrash(`Chromium crashed ${where}`);
  }

  async #evaluate<Result>(script: string): Promise<Result> {
    if (!this.#page) {
      this.#browser = await launchChromium();
      this.#page = await this.#browser.newPage();
      this.#page.on('console', (message) => {
        this.#lastReason = message.text().match(/INVALID_\w+: (.*)/)?.[1] ?? this.#lastReason;
      });
    }
    const timer = setTimeout(() => this.#browser?.close(), PATIENCE);
    try {
      return await this.#page.evaluate<Result>(script);
    } catch (error) {
      if (!/Target crashed|has been closed/.test(`${error}`)) throw error;
      return this.#crashed('or hung with its page');
    } finally {
      clearTimeout(timer);
    }
  }
}
