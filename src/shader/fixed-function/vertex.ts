/** Positions, normals, point sizes and texture coordinates. */
import {
  clamp,
  dot,
  inversesqrt,
  length,
  matrixTimesVector,
  reflect,
  scale,
  type Vector,
} from '../ir/library.ts';
import type { Value } from '../ir/types.ts';
import { inverseTranspose, multiply } from './matrix.ts';
import { type CoordinateSource, INPUTS, type Pipeline } from './types.ts';
import type { Writer } from './writer.ts';

const SMALLEST_SQUARED_LENGTH = 1e-36;

/** Unlike `normalize`, it leaves a zero vector zero. */
export function direction(b: Writer, vector: Vector): Value[] {
  const squared = b.op('max', dot(b, vector, vector), SMALLEST_SQUARED_LENGTH);
  return scale(b, vector, inversesqrt(b, squared));
}

/** a + b d + c d², by which lights and points fade with the distance d. */
export function attenuation(b: Writer, terms: Vector, distance: Value): Value {
  return dot(b, terms, [...b.literal(1), distance, b.op('mul', distance, distance)]);
}

/** One vertex. Its eye-space values are written at first use, since their uniforms cost time. */
export class Vertex {
  readonly position: Vector;
  private eyePositionValue?: Vector;
  private eyeNormalValue?: Vector;

  constructor(
    private readonly b: Writer,
    private readonly pipeline: Pipeline,
  ) {
    const position = b.attribute(INPUTS.position);
    this.position = pipeline.preTransformed ? undoDivision(b, position) : position;
  }

  clipPosition(): Vector {
    const matrix = this.b.matrix(({ projection, modelView }) => multiply(projection, modelView));
    return matrixTimesVector(this.b, matrix, this.position);
  }

  /** Homogeneous. */
  eyePosition(): Vector {
    this.eyePositionValue ??= matrixTimesVector(
      this.b,
      this.b.matrix(({ modelView }) => modelView),
      this.position,
    );
    return this.eyePositionValue;
  }

  eyePoint(): Vector {
    const [x, y, z, w] = this.eyePosition();
    return scale(this.b, [x, y, z], this.b.op('div', 1, w));
  }

  eyeNormal(): Vector {
    if (this.eyeNormalValue) return this.eyeNormalValue;
    const { b } = this;
    const matrix = b.matrix(({ modelView }) => inverseTranspose(modelView)).slice(0, 3);
    const normal = matrixTimesVector(b, matrix, b.attribute(INPUTS.normal, 3)).slice(0, 3);
    this.eyeNormalValue = this.pipeline.normalize ? direction(b, normal) : normal;
    return this.eyeNormalValue;
  }

  pointSize(): Value {
    const { b } = this;
    let [size] = b.attribute(INPUTS.pointSize, 1);
    const [min, max, factor] = b.vector(3, ({ points }) => [points.min, points.max, points.scale]);
    if (this.pipeline.points === 'attenuated') {
      const terms = b.vector(3, ({ points }) => points.attenuation);
      const fade = inversesqrt(b, attenuation(b, terms, length(b, this.eyePoint())));
      size = b.op('mul', b.op('mul', size, factor), fade);
    }
    return clamp(b, size, min, max);
  }

  textureCoordinates(stage: number, sources: readonly CoordinateSource[]): Vector {
    const { b } = this;
    const plane = (at: number) => b.vector(4, ({ stages }) => stages[stage].planes[at]);
    const generators: Record<CoordinateSource, (at: number) => Value> = {
      input: (at) => b.input('f32', 4 * (INPUTS.coordinates + stage) + at),
      'object-plane': (at) => dot(b, plane(at), this.position),
      'eye-plane': (at) => dot(b, plane(at), this.eyePosition()),
      'sphere-map': (at) => this.sphereMap()[at],
      'eye-position': (at) => this.eyePoint()[at],
      'eye-normal': (at) => this.eyeNormal()[at],
      reflection: (at) => this.reflection()[at],
    };
    const generated = sources.map((source, at) => generators[source](at));
    const matrix = b.matrix(({ stages }) => stages[stage].matrix);
    return matrixTimesVector(b, matrix, generated);
  }

  private reflection(): Vector {
    return reflect(this.b, direction(this.b, this.eyePoint()), this.eyeNormal());
  }

  private sphereMap(): Vector {
    const { b } = this;
    const [x, y, z] = this.reflection();
    const mirrorNormal = direction(b, [x, y, b.op('add', z, 1)]);
    return mirrorNormal.map((component) => b.op('add', b.op('mul', component, 0.5), 0.5));
  }
}

/** From (x, y, z, 1/w) to a homogeneous position. Programs often leave 1/w zero, to mean one. */
function undoDivision(b: Writer, [x, y, z, reciprocal]: Vector): Vector {
  const w = b.op('select', b.op('eq', reciprocal, 0), 1, b.op('div', 1, reciprocal));
  return [...scale(b, [x, y, z], w), w];
}
