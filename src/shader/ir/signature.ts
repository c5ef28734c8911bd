import type { Shader } from './types.ts';

/**
 * A text that two shaders share only if they are the same in every field. It follows whatever
 * fields there are, so that a new one cannot be left out.
 */
export function signatureOf({ outputs, ...rest }: Shader): string {
  const numbers = new Map<object, number>();
  const describe = (item: unknown): string => {
    if (typeof item !== 'object' || item === null) return Object.is(item, -0) ? '-0' : `${item}`;
    if (Array.isArray(item)) return `[${item.map(describe)}]`;
    const known = numbers.get(item);
    if (known !== undefined) return `#${known}`;
    numbers.set(item, numbers.size);
    const fields = Object.entries(item).map(([name, field]) => `${name}:${describe(field)}`);
    return `{${fields}}`;
  };
  return describe([rest, [...outputs]]);
}
