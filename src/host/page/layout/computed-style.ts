/** A browser's `getComputedStyle` gives lengths in pixels, and libraries do arithmetic on them. */
import type { Page } from '../page.ts';
import { borderOf, contentSize, isShown, outerSize, parentOf } from './boxes.ts';
import { FONT_SIZE, lengthOf } from './lengths.ts';

/** From inline styles, since an emulated DOM takes long to compute each ancestor's. */
function fontSizeOf(element: Element | null, text?: string): number {
  if (!element) return FONT_SIZE;
  const inherited = fontSizeOf(parentOf(element));
  const own = text ?? (element as HTMLElement).style?.fontSize ?? '';
  return lengthOf(element, own, () => inherited, inherited) ?? inherited;
}

/** Undefined where the DOM's own value will do. */
function pixelsOf(element: Element, style: CSSStyleDeclaration, name: string): number | undefined {
  const [, side] = /^border-(left|right|top|bottom)-width$/.exec(name) ?? [];
  if (side && /^(none|hidden|)$/.test(style.getPropertyValue(`border-${side}-style`))) return 0;
  const isSpace = /^(padding|margin)-(left|right|top|bottom)$/.test(name);
  if (!side && !isSpace && !/^(width|height|font-size)$/.test(name)) return undefined;
  const own = style.getPropertyValue(name);
  if (own.endsWith('px')) return undefined;
  if (side) return borderOf(element, side);
  if (isSpace) return lengthOf(element, own || '0');
  if (name !== 'width' && name !== 'height') return fontSizeOf(element, own);
  if (!isShown(element)) return undefined;
  const isOuter = style.getPropertyValue('box-sizing') === 'border-box';
  return (isOuter ? outerSize : contentSize)(element, name);
}

const kebab = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function inPixels(element: Element, style: CSSStyleDeclaration): CSSStyleDeclaration {
  const used = (name: string) => {
    const pixels = pixelsOf(element, style, name);
    return pixels === undefined ? undefined : `${pixels}px`;
  };
  const getPropertyValue = (name: string) => used(name) ?? style.getPropertyValue(name);
  return new Proxy(style, {
    get(_, key) {
      if (key === 'getPropertyValue') return getPropertyValue;
      const value = (typeof key === 'string' && used(kebab(key))) || Reflect.get(style, key);
      return typeof value === 'function' && key !== 'constructor' ? value.bind(style) : value;
    },
  });
}

export function installComputedStyle(page: Page): void {
  const { getComputedStyle } = page.scope;
  page.define('getComputedStyle', (element: Element, pseudo?: string | null) => {
    const style = getComputedStyle.call(page.window, element, pseudo);
    return pseudo ? style : inPixels(element, style);
  });
}
