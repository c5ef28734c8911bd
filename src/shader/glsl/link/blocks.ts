/** Lays out uniform blocks by std140: OpenGL ES 3.0, section 2.12.6.4. */
import { innermost, isNumeric, type NumericType, structIn, type Type } from '../data-types.ts';
import { type CheckedShader, declaredGlobals } from '../tree.ts';
import type { ActiveBlock, BlockMember } from '../types.ts';

/** Where a block, or an array of them, is read from. */
export interface BlockPlace {
  /** The buffer of the first block. */
  readonly first: number;
  /** The word of each of a block's scalars. */
  readonly words: readonly number[];
}

const WORD_BYTES = 4;
/** The words of a `vec4`, to which arrays, matrices and structs are aligned and padded. */
const ROW = 4;

const roundUp = (value: number, step: number) => Math.ceil(value / step) * step;

/** Places one member after another. */
class Std140 {
  readonly members: BlockMember[] = [];
  readonly words: number[] = [];
  /** The first free word. */
  end = 0;

  /** `name` is empty for a block whose members stand alone. */
  place(name: string, type: Type, rowMajor: boolean): void {
    const element = innermost(type);
    const length = type.kind === 'array' ? type.length : null;
    if (isNumeric(element)) {
      this.leaf(name, element, length, rowMajor && element.kind === 'matrix');
    } else if (length !== null) {
      for (let at = 0; at < length; at++) this.place(`${name}[${at}]`, element, rowMajor);
    } else if (type.kind === 'struct') {
      this.end = roundUp(this.end, ROW);
      for (const member of type.members.values()) {
        const path = name === '' ? member.name : `${name}.${member.name}`;
        this.place(path, member.type, member.rowMajor ?? rowMajor);
      }
      this.end = roundUp(this.end, ROW);
    }
  }

  private leaf(name: string, type: NumericType, length: number | null, rowMajor: boolean): void {
    const { rows, columns } = type;
    const isMatrix = type.kind === 'matrix';
    const padded = isMatrix || length !== null;
    const start = roundUp(this.end, padded || rows === 3 ? ROW : rows);
    const stride = padded ? ROW * (rowMajor ? rows : columns) : rows;
    const [columnStep, rowStep] = rowMajor ? [1, ROW] : [ROW, 1];
    this.end = start + stride * (length ?? 1);
    for (let first = start; first < this.end; first += stride) {
      for (let at = 0; at < type.size; at++)
        this.words.push(first + Math.floor(at / rows) * columnStep + (at % rows) * rowStep);
    }
    this.members.push({
      name,
      type: type.name,
      length,
      offset: start * WORD_BYTES,
      arrayStride: length === null ? 0 : stride * WORD_BYTES,
      matrixStride: isMatrix ? ROW * WORD_BYTES : 0,
      rowMajor,
    });
  }
}

function layOutBlock(block: Type): Std140 {
  const layout = new Std140();
  layout.place(structIn(block)?.block?.hasInstance ? block.name : '', block, false);
  return layout;
}

export function bytesOf(block: Type): number {
  return layOutBlock(block).end * WORD_BYTES;
}

/** Under std140 every block that is declared is active, with all its members. */
export function layOutBlocks(...units: CheckedShader[]): {
  places: Map<string, BlockPlace>;
  list: ActiveBlock[];
} {
  const places = new Map<string, BlockPlace>();
  const list: ActiveBlock[] = [];
  for (const { name, type } of units.flatMap((unit) => declaredGlobals(unit, 'uniform block'))) {
    if (places.has(name.text)) continue;
    const { members, words, end } = layOutBlock(innermost(type));
    places.set(name.text, { first: list.length, words });
    const stages = units
      .filter(({ globals, active }) => {
        const variable = globals.get(name.text);
        return variable?.qualifier === 'uniform block' && active.has(variable);
      })
      .map(({ stage }) => stage);
    const block = { name: name.text, bytes: end * WORD_BYTES, members, stages };
    if (type.kind !== 'array') list.push(block);
    else
      for (let at = 0; at < type.length; at++) list.push({ ...block, name: `${name.text}[${at}]` });
  }
  return { places, list };
}
