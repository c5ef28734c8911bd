/** Generates the routine that fetches and shades a job's vertices, four to a vector. */
import { keepsBits } from '../../shader/ir/nan-bits.ts';
import type { OutputName } from '../../shader/ir/types.ts';
import {
  byPart,
  fixed,
  float,
  type Int,
  int,
  LANES,
  type ModuleBuilder,
  maths,
  store,
  transpose,
  VECTOR_BYTES,
  WORD_BYTES,
} from '../../wasm/index.ts';
import { DRAW, SCRATCH, VERTEX_INPUT } from '../layouts.ts';
import type { PreparedProgram } from '../routines/program.ts';
import type { TextureKind } from '../sampler/kind.ts';
import { ShaderCode } from '../shading/shader-code.ts';
import { fetchInput, type InputKind } from './vertex-fetch.ts';

export interface VertexVariant {
  readonly program: PreparedProgram;
  readonly points: boolean;
  readonly inputs: readonly InputKind[];
  readonly textures: readonly (TextureKind | null)[];
}

export function defineVertexRoutine(module: ModuleBuilder, variant: VertexVariant): void {
  const { program, inputs, textures } = variant;
  const { bindings, vertex: stage } = program;
  const { words, linear, vertexBytes } = program.varyings(variant.points);
  const { parts } = stage;

  module.define('main', (scratch, draw, count) => {
    const code = new ShaderCode(stage, { scratch, draw, bindings, textures });
    const vertices = fixed.word(scratch, SCRATCH.vertices);
    code.forEachGroup(0, count, LANES * parts, (slot) => {
      const list = (offset: number): Int =>
        byPart(parts, (part) =>
          fixed.ints(scratch.add(slot.mul(WORD_BYTES)), offset + part * VECTOR_BYTES),
        );
      const ids = { vertex: list(SCRATCH.vertexIds), instance: list(SCRATCH.instanceIds) };
      const outputs = code.run({
        active: int(-1),
        input({ slot: at, type }) {
          const record = bindings.inputs + (at >> 2) * VERTEX_INPUT.bytes;
          return fetchInput(inputs[at >> 2], draw, record, ids, at & 3, type);
        },
        system: (name) =>
          name === 'vertexIndex'
            ? ids.vertex
            : ids.instance.add(fixed.int(draw, DRAW.firstInstance)),
      });
      const output = (name: OutputName | null): Int => {
        const value = name && outputs.get(name);
        if (!name || !value) return float(Number(name === 'pointSize')).bits();
        if (linear.includes(name))
          return value.asFloat().mul(output('position.3').asFloat()).bits();
        const showsNanBits =
          name.startsWith('capture.') && !keepsBits(stage.shader.outputs.get(name), 'vertex');
        return showsNanBits ? maths.withoutNanBits(value.asFloat()).bits() : value;
      };

      const first = vertices.add(slot.mul(vertexBytes));
      for (let at = 0; at < words.length; at += LANES) {
        const records = transpose(words.slice(at, at + LANES).map(output));
        for (let part = 0; part < parts; part++) {
          for (const [n, record] of records.entries()) {
            store.vector(
              first,
              (part * LANES + n) * vertexBytes + at * WORD_BYTES,
              record.part(part),
            );
          }
        }
      }
    });
  });
}
