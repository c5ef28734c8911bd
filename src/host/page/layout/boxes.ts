/**
 * The sizes that follow from inline styles and attributes alone. This is no layout engine: there is
 * no text, no flow and no style sheet. `docs/page.md` lists the rules.
 */

import { type Axis, lengthOf, viewportOf } from './lengths.ts';

const SIDES = { width: ['left', 'right'], height: ['top', 'bottom'] } as const;
const BORDER_KEYWORDS = new Map([
  ['thin', 1],
  ['medium', 3],
  ['thick', 5],
]);
const BLOCKS = new Set(
  'div main section article aside header footer nav figure form p ul ol li'.split(' '),
);

/** The sizes that an element has of itself. */
const INTRINSIC = new Set(['canvas', 'img', 'video', 'svg', 'iframe']);

function styleOf(element: Element, name: string): string {
  return (element as HTMLElement).style?.getPropertyValue(name) ?? '';
}

export function parentOf(element: Element): Element | null {
  return element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host ?? null;
}

export function isShown(element: Element): boolean {
  for (let each: Element | null = element; each; each = parentOf(each)) {
    const display = styleOf(each, 'display');
    if (display ? display === 'none' : each.hasAttribute('hidden')) return false;
  }
  return element.isConnected;
}

const isOutOfFlow = (element: Element) => /absolute|fixed/.test(styleOf(element, 'position'));

export function borderOf(element: Element, side: string): number {
  if (/^(none|hidden|)$/.test(styleOf(element, `border-${side}-style`))) return 0;
  const width = styleOf(element, `border-${side}-width`) || 'medium';
  return BORDER_KEYWORDS.get(width) ?? lengthOf(element, width) ?? 0;
}

export function paddingOf(element: Element, side: string): number {
  const whole = () => roomFor(element, 'width');
  return lengthOf(element, styleOf(element, `padding-${side}`), whole) ?? 0;
}

export function bothSides(measure: typeof borderOf, element: Element, axis: Axis): number {
  const [start, end] = SIDES[axis];
  return measure(element, start) + measure(element, end);
}

/** Padding and borders. */
export function frameOf(element: Element, axis: Axis): number {
  return bothSides(paddingOf, element, axis) + bothSides(borderOf, element, axis);
}

/** The size that percentages refer to. */
function roomFor(element: Element, axis: Axis): number | undefined {
  if (styleOf(element, 'position') === 'fixed') return viewportOf(element, axis);
  for (let parent = parentOf(element); parent; parent = parentOf(parent)) {
    const size = definiteSize(parent, axis);
    if (!isOutOfFlow(element)) {
      if (size !== undefined || isBlock(parent)) return size;
    } else if (size !== undefined) return size + bothSides(paddingOf, parent, axis);
  }
  return undefined;
}

function isBlock(element: Element): boolean {
  const display = styleOf(element, 'display');
  return display ? /^(block|flex|grid)$/.test(display) : BLOCKS.has(element.localName);
}

function insetOf(element: Element, axis: Axis, end: 0 | 1): number | undefined {
  const [top, right = top, bottom = top, left = right] = styleOf(element, 'inset').split(' ');
  const side = SIDES[axis][end];
  const text = styleOf(element, side) || { top, right, bottom, left }[side];
  return lengthOf(element, text, () => roomFor(element, axis));
}

/** A length of the style, such as `min-width`, as one of the content box. */
function styledSize(element: Element, name: string, axis: Axis): number | undefined {
  const size = lengthOf(element, styleOf(element, name), () => roomFor(element, axis));
  if (size === undefined || styleOf(element, 'box-sizing') !== 'border-box') return size;
  return size - frameOf(element, axis);
}

function clamped(element: Element, axis: Axis, size: number): number {
  const most = styledSize(element, `max-${axis}`, axis) ?? Infinity;
  return Math.max(Math.min(size, most), styledSize(element, `min-${axis}`, axis) ?? 0, 0);
}

function intrinsicSize(element: Element, axis: Axis): number {
  const sizeOn = (side: Axis): number => {
    const own: unknown = Reflect.get(element, side);
    return typeof own === 'number' ? own : Number.parseFloat(element.getAttribute(side) ?? '') || 0;
  };
  const other = axis === 'width' ? 'height' : 'width';
  const across = styledSize(element, other, other);
  const keepsRatio = across !== undefined && sizeOn(other) > 0 && element.localName !== 'iframe';
  return keepsRatio ? (across * sizeOn(axis)) / sizeOn(other) : sizeOn(axis);
}

function stretchedSize(element: Element, axis: Axis): number | undefined {
  let taken: number | undefined;
  if (isOutOfFlow(element)) {
    const [start, end] = [insetOf(element, axis, 0), insetOf(element, axis, 1)];
    if (start !== undefined && end !== undefined) taken = start + end;
  } else if (axis === 'width' && isBlock(element)) taken = 0;
  const room = taken === undefined ? undefined : roomFor(element, axis);
  return room === undefined ? undefined : room - (taken ?? 0) - frameOf(element, axis);
}

/** The size of the content box, if it does not depend on the children. */
function definiteSize(element: Element, axis: Axis): number | undefined {
  const { documentElement, body } = element.ownerDocument;
  let size = styledSize(element, axis, axis);
  if (element === documentElement || element === body) size ??= viewportOf(element, axis);
  else if (INTRINSIC.has(element.localName)) size ??= intrinsicSize(element, axis);
  else size ??= stretchedSize(element, axis);
  return size === undefined ? undefined : clamped(element, axis, size);
}

/** Without a size of its own, an element holds its children, one below the other. */
export function contentSize(element: Element, axis: Axis): number {
  const definite = definiteSize(element, axis);
  if (definite !== undefined) return definite;
  let size = 0;
  for (let child = element.firstElementChild; child; child = child.nextElementSibling) {
    if (isOutOfFlow(child) || !isShown(child)) continue;
    const outer = outerSize(child, axis);
    size = axis === 'height' ? size + outer : Math.max(size, outer);
  }
  return clamped(element, axis, size);
}

export function outerSize(element: Element, axis: Axis): number {
  return contentSize(element, axis) + frameOf(element, axis);
}

/** Where the border box starts in the window: where the parent's content does, or as positioned. */
export function positionOf(element: Element, axis: Axis): number {
  const position = styleOf(element, 'position');
  const shift = /^(static|)$/.test(position) ? 0 : (insetOf(element, axis, 0) ?? 0);
  const parent = parentOf(element);
  if (!parent || position === 'fixed') return shift;
  const [side] = SIDES[axis];
  const padding = position === 'absolute' ? 0 : paddingOf(parent, side);
  return positionOf(parent, axis) + borderOf(parent, side) + padding + shift;
}
