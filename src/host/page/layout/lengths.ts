/** CSS lengths in pixels. */

export type Axis = 'width' | 'height';

export const FONT_SIZE = 16;

const INCH = 96;
const FIXED = new Map(
  Object.entries({
    ...{ '': 1, px: 1, rem: FONT_SIZE, in: INCH, pt: INCH / 72, pc: INCH / 6 },
    ...{ cm: INCH / 2.54, mm: INCH / 25.4 },
  }),
);
/** CSS has these halves for a font whose shapes cannot be measured. */
const OF_FONT = new Map(Object.entries({ em: 1, ex: 0.5, ch: 0.5 }));

export function viewportOf(element: Element, axis: Axis): number {
  const window = element.ownerDocument.defaultView;
  return (axis === 'width' ? window?.innerWidth : window?.innerHeight) ?? 0;
}

/** Undefined for `auto`, for a share of what has no size, and for what is not understood. */
export function lengthOf(
  element: Element,
  text: string,
  whole?: () => number | undefined,
  fontSize = FONT_SIZE,
): number | undefined {
  const [, digits, unit] = /^(-?[\d.]+(?:e[+-]?\d+)?)([a-z%]*)$/.exec(text) ?? [];
  const count = Number(digits);
  if (Number.isNaN(count)) return undefined;
  const size = FIXED.get(unit) ?? (OF_FONT.get(unit) ?? 0) * fontSize;
  if (size > 0) return count * size;
  let base = unit === '%' ? whole?.() : undefined;
  if (/^[dsl]?v[wh]$/.test(unit))
    base = viewportOf(element, unit.endsWith('w') ? 'width' : 'height');
  return base === undefined ? undefined : (count * base) / 100;
}
