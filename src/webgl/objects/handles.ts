/** The objects that users hold. Each hides the record that the context works with. */
import { checkInternal, exposeInterface } from '../idl.ts';
import { defineIdentity } from './identity.ts';

interface Labelled {
  label: string;
}

/** The record behind a handle; undefined for any other value. */
export let recordOf: (value: unknown) => Labelled | undefined;
export let locationOf: (value: unknown) => Located | undefined;

export class WebGLObject {
  readonly #record: Labelled;

  constructor(key: symbol, record: Labelled) {
    checkInternal(key);
    this.#record = record;
  }

  get label(): string {
    return this.#record.label;
  }

  set label(label: string) {
    this.#record.label = `${label}`.replace(/\p{Surrogate}/gu, '\ufffd');
  }

  static {
    recordOf = (value) =>
      typeof value === 'object' && value !== null && #record in value ? value.#record : undefined;
  }
}

export class WebGLBuffer extends WebGLObject {}
export class WebGLFramebuffer extends WebGLObject {}
export class WebGLProgram extends WebGLObject {}
export class WebGLQuery extends WebGLObject {}
export class WebGLRenderbuffer extends WebGLObject {}
export class WebGLSampler extends WebGLObject {}
export class WebGLShader extends WebGLObject {}
export class WebGLSync extends WebGLObject {}
export class WebGLTexture extends WebGLObject {}
export class WebGLTransformFeedback extends WebGLObject {}
export class WebGLVertexArrayObject extends WebGLObject {}
export class WebGLVertexArrayObjectOES extends WebGLObject {}

/** What a location hides. The first three tell it from every other. */
export interface Located {
  readonly executable: object;
  readonly uniform: object;
  readonly offset: number;
}

export class WebGLUniformLocation {
  readonly #location: Located;

  constructor(key: symbol, location: Located) {
    checkInternal(key);
    this.#location = location;
  }

  static {
    locationOf = (value) =>
      typeof value === 'object' && value !== null && #location in value
        ? value.#location
        : undefined;
  }
}

export class WebGLActiveInfo {
  readonly #name: string;
  readonly #type: number;
  readonly #size: number;

  constructor(key: symbol, name: string, type: number, size: number) {
    checkInternal(key);
    this.#name = name;
    this.#type = type;
    this.#size = size;
  }

  get size(): number {
    return this.#size;
  }

  get type(): number {
    return this.#type;
  }

  get name(): string {
    return this.#name;
  }

  static {
    defineIdentity(
      WebGLActiveInfo,
      (info) => #name in info && [info.#name, info.#type, info.#size],
    );
  }
}

type Precision = readonly [rangeMin: number, rangeMax: number, precision: number];

export class WebGLShaderPrecisionFormat {
  readonly #format: Precision;

  constructor(key: symbol, format: Precision) {
    checkInternal(key);
    this.#format = format;
  }

  get rangeMin(): number {
    return this.#format[0];
  }

  get rangeMax(): number {
    return this.#format[1];
  }

  get precision(): number {
    return this.#format[2];
  }

  static {
    defineIdentity(WebGLShaderPrecisionFormat, (format) => #format in format && format.#format);
  }
}

/** The classes that a browser has as globals. */
export const OBJECT_CLASSES = {
  WebGLObject,
  WebGLBuffer,
  WebGLFramebuffer,
  WebGLProgram,
  WebGLQuery,
  WebGLRenderbuffer,
  WebGLSampler,
  WebGLShader,
  WebGLSync,
  WebGLTexture,
  WebGLTransformFeedback,
  WebGLVertexArrayObject,
  WebGLUniformLocation,
  WebGLActiveInfo,
  WebGLShaderPrecisionFormat,
};

for (const [name, type] of Object.entries({ ...OBJECT_CLASSES, WebGLVertexArrayObjectOES })) {
  exposeInterface(type, name);
}

defineIdentity(WebGLObject, (object) => [recordOf(object) ?? object]);
// Each query gives a new object for the same uniform.
defineIdentity(WebGLUniformLocation, (handle) => {
  const location = locationOf(handle);
  return location && [location.executable, location.uniform, location.offset];
});
