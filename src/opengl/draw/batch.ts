/** Vertices on their way to a draw, as floats, whether they came one by one or from arrays. */
import { OutOfMemoryError } from '../../renderer/index.ts';
import type { Numbers } from '../../shader/fixed-function/index.ts';
import * as C from '../constants.ts';
import type { Variables } from '../variables.ts';

/** Where each attribute begins in a vertex, in floats. */
export const COLUMNS = { position: 0, color: 4, coordinates: 8, normal: 12 } as const;
export const VERTEX_FLOATS = 15;

/** As many as fill one gibibyte. */
const MAX_VERTICES = Math.floor(0x4000_0000 / (4 * VERTEX_FLOATS));

export class Batch {
  count = 0;
  floats = new Float32Array(0);
  /** For a material variable that `glMaterial` changed on the way: the values that it has had. */
  readonly pastMaterials = new Map<number, { untilVertex: number; value: Numbers }[]>();

  reserve(vertices: number): void {
    if (vertices * VERTEX_FLOATS <= this.floats.length) return;
    if (vertices > MAX_VERTICES) {
      throw new OutOfMemoryError(
        `${vertices} vertices are past one draw's limit of ${MAX_VERTICES}`,
      );
    }
    const grown = new Float32Array(Math.max(vertices * VERTEX_FLOATS, 2 * this.floats.length, 64));
    grown.set(this.floats);
    this.floats = grown;
  }

  /** Adds a vertex with the current colour, texture coordinates and normal. */
  add(variables: Variables, position: Numbers): void {
    this.reserve(this.count + 1);
    const at = this.count++ * VERTEX_FLOATS;
    this.put(at + COLUMNS.position, position);
    this.put(at + COLUMNS.color, variables.get(C.GL_CURRENT_COLOR));
    this.put(at + COLUMNS.coordinates, variables.get(C.GL_CURRENT_TEXTURE_COORDS));
    this.put(at + COLUMNS.normal, variables.get(C.GL_CURRENT_NORMAL));
  }

  /** Call it before a material variable changes. */
  keepMaterial(key: number, value: Numbers): void {
    if (this.count === 0) return;
    const past = this.pastMaterials.get(key) ?? [];
    past.push({ untilVertex: this.count, value });
    this.pastMaterials.set(key, past);
  }

  /** Four floats for each vertex: what a material variable was when the vertex was given. */
  materialColumn(key: number, last: Numbers): Float32Array {
    const column = new Float32Array(4 * this.count);
    const spans = [
      ...(this.pastMaterials.get(key) ?? []),
      { untilVertex: this.count, value: last },
    ];
    let vertex = 0;
    for (const { untilVertex, value } of spans) {
      for (; vertex < untilVertex; vertex++) column.set(value, 4 * vertex);
    }
    return column;
  }

  /** Whether any texture coordinate has a q other than one. */
  isProjective(): boolean {
    for (let vertex = 0; vertex < this.count; vertex++) {
      if (this.floats[vertex * VERTEX_FLOATS + COLUMNS.coordinates + 3] !== 1) return true;
    }
    return false;
  }

  put(at: number, values: Numbers): void {
    for (let index = 0; index < values.length; index++) this.floats[at + index] = values[index];
  }
}
