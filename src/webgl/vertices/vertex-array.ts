/** The object that holds the arrays of the vertex attributes. */
import type { VertexFormat } from '../../renderer/index.ts';
import type { Buffer } from '../buffers/buffer.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import type { Gate, Gated } from '../gate.ts';
import { MAX_ATTRIBUTES } from '../limits.ts';
import { listOf } from '../lists.ts';
import { WebGLVertexArrayObject, WebGLVertexArrayObjectOES } from '../objects/handles.ts';
import { GLObject, type Owner, swapHold } from '../objects/object.ts';
import type { NumberClass } from '../state/records.ts';

export interface ComponentType extends Gated {
  readonly value: number;
  readonly bytes: number;
  /** One word holds all four components. */
  readonly packed: boolean;
  /** What `vertexAttribIPointer` makes of it. It refuses the types that are `float` here. */
  readonly numbers: NumberClass;
  /** By `2 * (components - 1) + normalized`: the renderer caches by a format's identity. */
  readonly formats: readonly VertexFormat[];
}

function componentType(
  value: number,
  type: VertexFormat['type'],
  bytes: number,
  needs?: Gate,
): ComponentType {
  const isFloat = type.startsWith('f');
  const packed = type.includes('-');
  const formats = [1, 2, 3, 4].flatMap((components) => {
    const plain = { type, components, normalized: false };
    return [plain, isFloat ? plain : { type, components, normalized: true }];
  });
  const numbers = isFloat || packed ? 'float' : type.startsWith('i') ? 'int' : 'uint';
  return { value, bytes, packed, numbers, formats, needs };
}

const FLOAT = componentType(GL.FLOAT, 'f32', 4);

export const COMPONENT_TYPES = new Map(
  [
    componentType(GL.BYTE, 'i8', 1),
    componentType(GL.UNSIGNED_BYTE, 'u8', 1),
    componentType(GL.SHORT, 'i16', 2),
    componentType(GL.UNSIGNED_SHORT, 'u16', 2),
    FLOAT,
    componentType(GL.INT, 'i32', 4, 'webgl2'),
    componentType(GL.UNSIGNED_INT, 'u32', 4, 'webgl2'),
    componentType(GL2.HALF_FLOAT, 'f16', 2, 'webgl2'),
    componentType(GL2.INT_2_10_10_10_REV, 'i10-10-10-2', 4, 'webgl2'),
    componentType(GL2.UNSIGNED_INT_2_10_10_10_REV, 'u10-10-10-2', 4, 'webgl2'),
  ].map((type) => [type.value, type]),
);

export class Attribute {
  buffer: Buffer | null = null;
  type = FLOAT;
  size = 4;
  normalized = false;
  /** What the shader gets. */
  numbers: NumberClass = 'float';
  /** As it was given: zero means tightly packed. */
  stride = 0;
  offset = 0;
  divisor = 0;

  get format(): VertexFormat {
    return this.type.formats[2 * (this.size - 1) + (this.normalized ? 1 : 0)];
  }

  get elementBytes(): number {
    return this.type.packed ? this.type.bytes : this.size * this.type.bytes;
  }

  get byteStride(): number {
    return this.stride || this.elementBytes;
  }

  /** The number of whole elements that its buffer holds. */
  get capacity(): number {
    const spare = (this.buffer?.byteLength ?? 0) - this.offset - this.elementBytes;
    return spare < 0 ? 0 : Math.floor(spare / this.byteStride) + 1;
  }
}

export class VertexArray extends GLObject {
  static readonly interfaceName = 'WebGLVertexArrayObject';
  readonly attributes = listOf(MAX_ATTRIBUTES, () => new Attribute());
  elementBuffer: Buffer | null = null;
  /** Bit n is set if attribute n is enabled. */
  enabled = 0;
  /** Bit n is set if attribute n has a buffer. */
  buffered = 0;

  constructor(owner: Owner) {
    super(owner, owner.has('webgl2') ? WebGLVertexArrayObject : WebGLVertexArrayObjectOES);
  }

  setBuffer(index: number, buffer: Buffer | null): void {
    const attribute = this.attributes[index];
    attribute.buffer = swapHold(attribute.buffer, buffer);
    this.buffered = buffer ? this.buffered | (1 << index) : this.buffered & ~(1 << index);
  }

  detach(buffer: Buffer): void {
    if (this.elementBuffer === buffer) this.elementBuffer = swapHold(buffer, null);
    this.attributes.forEach((attribute, index) => {
      if (attribute.buffer === buffer) this.setBuffer(index, null);
    });
  }

  protected override free(): void {
    this.elementBuffer = swapHold(this.elementBuffer, null);
    for (let index = 0; index < MAX_ATTRIBUTES; index++) this.setBuffer(index, null);
  }
}
