/** Has elements tell their sizes, wherever the DOM would say 0. */
import type { Page } from '../page.ts';
import {
  borderOf,
  bothSides,
  contentSize,
  isShown,
  outerSize,
  paddingOf,
  positionOf,
} from './boxes.ts';
import type { Axis } from './lengths.ts';

const inner = (element: Element, axis: Axis) =>
  contentSize(element, axis) + bothSides(paddingOf, element, axis);

const MEASURES: Record<string, (element: Element) => number> = {
  clientWidth: (element) => inner(element, 'width'),
  clientHeight: (element) => inner(element, 'height'),
  clientLeft: (element) => borderOf(element, 'left'),
  clientTop: (element) => borderOf(element, 'top'),
  offsetWidth: (element) => outerSize(element, 'width'),
  offsetHeight: (element) => outerSize(element, 'height'),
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
    return new page.scope.DOMRect(x, y, outerSize(element, 'width'), outerSize(element, 'height'));
  });
  page.intercept(Element.prototype, 'getClientRects', (element, args, original) => {
    const own = original.apply(element, args) as DOMRectList;
    if (own.length > 0 || !isShown(element)) return own;
    const rectangles = [element.getBoundingClientRect()];
    return Object.assign(rectangles, { item: (index: number) => rectangles[index] ?? null });
  });
}
