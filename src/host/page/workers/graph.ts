import { classOf } from '../../images/pixels.ts';

type ViewClass = new (buffer: ArrayBufferLike, offset: number, length: number) => object;

/**
 * A copy of a graph of plain objects, arrays, maps and sets, made of this realm's classes, in which
 * `replace` has had its say on each object. Buffers are shared, and so is all else that it passes.
 */
export function mapGraph(root: unknown, replace: (value: object) => object | undefined): unknown {
  const copies = new Map<object, object>();
  const begin = <Copy extends object>(value: object, copy: Copy): Copy => {
    copies.set(value, copy);
    return copy;
  };
  const visit = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const known = copies.get(value) ?? replace(value);
    if (known) return begin(value, known);
    const kind = classOf(value);
    if (ArrayBuffer.isView(value)) {
      const View: ViewClass = Reflect.get(globalThis, kind);
      const length = 'length' in value ? Number(value.length) : value.byteLength;
      return begin(value, value instanceof View ? value : new View(...placeOf(value), length));
    }
    if (kind === 'Date') return begin(value, new Date(Number(value)));
    if (kind === 'Map') {
      const map = begin(value, new Map());
      for (const [key, item] of value as typeof map) map.set(visit(key), visit(item));
      return map;
    }
    if (kind === 'Set') {
      const set = begin(value, new Set());
      for (const item of value as typeof set) set.add(visit(item));
      return set;
    }
    if (kind !== 'Array' && (kind !== 'Object' || isPort(value))) return value;
    const copy: Record<string, unknown> = begin(
      value,
      Array.isArray(value) ? Object(Array(value.length)) : {},
    );
    for (const key of Object.keys(value)) {
      const item = visit(Reflect.get(value, key));
      if (key !== '__proto__') copy[key] = item;
      else Object.defineProperty(copy, key, { value: item, enumerable: true, writable: true });
    }
    return copy;
  };
  return visit(root);
}

const placeOf = ({ buffer, byteOffset }: ArrayBufferView) => [buffer, byteOffset] as const;

/** Node's ports have no name of their own. */
export const isPort = (value: unknown): value is MessagePort =>
  Object(value).constructor?.name === 'MessagePort';
