/** Has elements tell their sizes, wherever the DOM would say 0. */
import type { Page } from '../page.ts';
import {
  type Axis,
  borderOf,
  bothSides,
  contentSize,
  frameOf,
  isShown,
  paddingOf,
  positionOf,
} from './boxes.ts';

const outer = (element: Element, axis: Axis) => contentSize(element, axis) + frameOf(element, axis);
const inner = (element: Element, axis: Axis) =>
  contentSize(element, axis) + bothSides(paddingOf, element, axis);

const MEASURES: Record<string, (element: Element) => number> = {
  clientWidth: (element) => inner(element, 'width'),
  clientHeight: (element) => inner(element, 'height'),
  clientLeft: (element) => borderOf(element, 'left'),
  clientTop: (element) => borderOf(element, 'top'),
  offsetWidth: (element) => outer(element, 'width'),
  offsetHeight: (element) => outer(element, 'height'),
};

export function installSizes(page: Page): void {
  const { Element, HTMLElement } = page.scope;
  for (const [name, measure] of Object.entries(MEASURES)) {
    for (const { prototype } of [Element, HTMLElement]) {
      if (!Object.hasOwn(prototype, name)) continue;
      const get = (element: Element, _: unknown, original: () => unknown) =>
        original.call(element) || (isShown(element) ? Math.round(measure(element)) : 0);
      page.intercept<Element>(prototype, name, get, 'get');
    }
  }
  page.intercept(Element.prototype, 'getBoundingClientRect', (element, args, original) => {
    const own = original.apply(element, args) as DOMRect;
    if (own.width || own.height || !isShown(element)) return own;
    const [x, y] = [positionOf(element, 'width'), positionOf(element, 'height')];
    return new page.scope.DOMRect(x, y, outer(element, 'width'), outer(element, 'height'));
  });
  page.intercept(Element.prototype, 'getClientRects', (element, args, original) => {
    const own = original.apply(element, args) as DOMRectList;
    if (own.length > 0 || !isShown(element)) return own;
    const rectangles = [element.getBoundingClientRect()];
    return Object.assign(rectangles, { item: (index: number) => rectangles[index] ?? null });
  });

  const { getComputedStyle } = page.scope;
  page.define('getComputedStyle', (element: Element, pseudo?: string | null) => {
    const style = getComputedStyle.call(page.scope, element, pseudo);
    return pseudo ? style : withUsedValues(element, style);
  });
}

const kebab = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** A browser gives these lengths in pixels, and libraries do arithmetic on them. */
function usedValue(element: Element, style: CSSStyleDeclaration, name: string): string | undefined {
  const own = () => style.getPropertyValue(name);
  const border = /^border-(left|right|top|bottom)-width$/.exec(name);
  if (border) {
    if (/^(none|hidden|)$/.test(style.getPropertyValue(`border-${border[1]}-style`))) return '0px';
    return own().endsWith('px') ? own() : `${borderOf(element, border[1]) || 3}px`;
  }
  if (/^(padding|margin)-(left|right|top|bottom)$/.test(name)) {
    return /^0?$/.test(own()) ? '0px' : undefined;
  }
  if (name !== 'width' && name !== 'height') return undefined;
  if (!/^(auto|)$/.test(own()) || !isShown(element)) return undefined;
  const measure = style.getPropertyValue('box-sizing') === 'border-box' ? outer : contentSize;
  return `${measure(element, name)}px`;
}

function withUsedValues(element: Element, style: CSSStyleDeclaration): CSSStyleDeclaration {
  const getPropertyValue = (name: string) =>
    usedValue(element, style, name) ?? style.getPropertyValue(name);
  return new Proxy(style, {
    get(_, key) {
      if (key === 'getPropertyValue') return getPropertyValue;
      const used = typeof key === 'string' ? usedValue(element, style, kebab(key)) : undefined;
      const value = used ?? Reflect.get(style, key);
      return typeof value === 'function' && key !== 'constructor' ? value.bind(style) : value;
    },
  });
}
