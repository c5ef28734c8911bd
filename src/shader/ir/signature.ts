import type { Shader } from './types.ts';

/**
 * A text that two shaders share only if they are the same in every field. It follows whatever
 * fields there are, so that a new one cannot be left out.
 */
export function signatureOf({ outputs, ...rest }: Shader): string {
  const numbers = new Map<object, number>();
  const words: string[] = [];
  const describe = (item: unknown): void => {
    if (typeof item !== 'object' || item === null) {
      words.push(Object.is(item, -0) ? '-0' : `${item}`);
    } else if (Array.isArray(item)) {
      words.push(`[${item.length}`);
      item.forEach(describe);
    } else if (numbers.has(item)) {
      words.push(`#${numbers.get(item)}`);
    } else {
      numbers.set(item, numbers.size);
      words.push(`{${Object.keys(item)}}`);
      Object.values(item).forEach(describe);
    }
  };
  describe([rest, [...outputs]]);
  return words.join(' ');
}
