/** `matchMedia` and `screen`, for a desktop screen that the window fills. */
import type { Scope } from '../../dom/canvases.ts';
import { addHandlers, tagged } from '../idl.ts';
import type { Page } from '../page.ts';

const KEYWORDS = new Map(
  Object.entries({
    'any-hover': 'hover',
    'any-pointer': 'fine',
    'color-gamut': 'srgb',
    'display-mode': 'browser',
    'dynamic-range': 'standard',
    'forced-colors': 'none',
    hover: 'hover',
    pointer: 'fine',
    'prefers-color-scheme': 'light',
    'prefers-contrast': 'no-preference',
    'prefers-reduced-motion': 'no-preference',
  }),
);

const UNITS = new Map(Object.entries({ em: 16, rem: 16, dpi: 1 / 96, dpcm: 2.54 / 96 }));

function featureOf(scope: Scope, name: string): number | string | undefined {
  const { innerWidth: width, innerHeight: height, devicePixelRatio: resolution } = scope;
  const measured = new Map<string, number | string>(
    Object.entries({
      ...{ width, height, resolution, 'pixel-ratio': resolution, color: 8 },
      'aspect-ratio': width / height,
      orientation: width > height ? 'landscape' : 'portrait',
    }),
  );
  return measured.get(name.replace(/^device-/, '')) ?? KEYWORDS.get(name);
}

function numberOf(scope: Scope, text: string): number {
  const feature = featureOf(scope, text);
  if (feature !== undefined) return Number(feature);
  const [, count, unit, divisor = 1] = /^([\d.]+)([a-z]*)(?:\s*\/\s*([\d.]+))?$/.exec(text) ?? [];
  return (Number(count) * (UNITS.get(unit) ?? 1)) / Number(divisor);
}

/** What stands in one pair of brackets: `hover`, `min-width: 5em` or `10px < width <= 20px`. */
function holds(scope: Scope, test: string): boolean {
  const [name, wanted] = test.split(/\s*:\s*/);
  const [, bound, plain] = /^(?:-webkit-)?(?:(min|max)-)?(.*)$/s.exec(name) ?? [];
  const feature = featureOf(scope, plain);
  if (typeof feature === 'string') {
    return wanted ? feature === wanted : !/^(none|no-preference)$/.test(feature);
  }
  const relation = bound ? { min: '>=', max: '<=' }[bound] : '=';
  const parts = (wanted ? `${plain}${relation}${wanted}` : test).split(/\s*([<>]=?|=)\s*/);
  if (parts.length === 1) return Boolean(feature);
  return parts.every((sign, at) => {
    if (at % 2 === 0) return true;
    const [left, right] = [numberOf(scope, parts[at - 1]), numberOf(scope, parts[at + 1])];
    return sign.includes(left < right ? '<' : left > right ? '>' : left === right ? '=' : '?');
  });
}

/** Brackets are reduced from the inside out, each to the media type that has its truth. */
function matches(scope: Scope, list: string): boolean {
  const all = (text: string): boolean => {
    const [, not, rest] = /^(?:(not)\s+|only\s+)?(.*)$/s.exec(text.trim()) ?? [];
    const isTrue = (word: string) => word === 'all' || word === 'screen';
    const either = rest.split(/\s+or\s+/).some((each) => each.split(/\s+and\s+/).every(isTrue));
    return not ? !either : either;
  };
  let text = list.toLowerCase().trim() || 'all';
  for (let last = ''; text !== last; ) {
    last = text;
    text = text.replace(/\(([^()]*)\)/g, (_, inside: string) => {
      const isNested = /\b(all|print)\b/.test(inside);
      return (isNested ? all(inside) : holds(scope, inside.trim())) ? 'all' : 'print';
    });
  }
  return text.split(',').some(all);
}

function matchMediaOf({ scope }: Page) {
  class List extends scope.EventTarget {
    #isListening = false;

    constructor(readonly media: string) {
      super();
    }

    get matches(): boolean {
      return matches(scope, this.media);
    }

    /** Only a list that is listened to is kept alive by the window. */
    override addEventListener(...args: Parameters<EventTarget['addEventListener']>): void {
      super.addEventListener(...args);
      if (this.#isListening) return;
      this.#isListening = true;
      let last = this.matches;
      scope.addEventListener('resize', () => {
        const { media, matches } = this;
        if (matches === last) return;
        last = matches;
        this.dispatchEvent(Object.assign(new scope.Event('change'), { media, matches }));
      });
    }

    addListener(listener: EventListener): void {
      this.addEventListener('change', listener);
    }

    removeListener(listener: EventListener): void {
      this.removeEventListener('change', listener);
    }
  }
  addHandlers(tagged('MediaQueryList', List).prototype, ['change']);
  return (media: unknown) => new List(`${media}`);
}

export function installMedia(page: Page): void {
  const { scope } = page;
  page.provide('matchMedia', () => matchMediaOf(page));
  if (scope.screen.width > 0) return;
  for (const name of ['width', 'availWidth']) {
    page.describe(scope.screen, name, { get: () => scope.innerWidth });
  }
  for (const name of ['height', 'availHeight']) {
    page.describe(scope.screen, name, { get: () => scope.innerHeight });
  }
}
