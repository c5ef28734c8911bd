// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods for sampler objects. */
import { enter, Face } from '../face.ts';
import { float } from '../idl.ts';
import { exists, nullable, required } from '../objects/objects.ts';
import { Sampler } from './sampler.ts';
import { bindSampler, deleteSampler, getSamplerParameter, samplerParameter } from './samplers.ts';

export class SamplerFace extends Face {
  createSampler(): WebGLSampler {
    return new Sampler(enter(this, 'createSampler', 0, 0)).handle;
  }

  deleteSampler(sampler: WebGLSampler | null): void {
    const state = enter(this, 'deleteSampler', arguments.length, 1);
    deleteSampler(state, nullable(state, Sampler, sampler));
  }

  isSampler(sampler: WebGLSampler | null): GLboolean {
    const state = enter(this, 'isSampler', arguments.length, 1);
    return exists(state, nullable(state, Sampler, sampler));
  }

  bindSampler(unit: GLuint, sampler: WebGLSampler | null): void {
    const state = enter(this, 'bindSampler', arguments.length, 2);
    bindSampler(state, unit >>> 0, nullable(state, Sampler, sampler));
  }

  samplerParameterf(sampler: WebGLSampler, name: GLenum, value: GLfloat): void {
    const state = enter(this, 'samplerParameterf', arguments.length, 3);
    samplerParameter(state, required(state, Sampler, sampler), name >>> 0, float(value));
  }

  samplerParameteri(sampler: WebGLSampler, name: GLenum, value: GLint): void {
    const state = enter(this, 'samplerParameteri', arguments.length, 3);
    samplerParameter(state, required(state, Sampler, sampler), name >>> 0, value | 0);
  }

  getSamplerParameter(sampler: WebGLSampler, name: GLenum): unknown {
    const state = enter(this, 'getSamplerParameter', arguments.length, 2);
    return getSamplerParameter(state, required(state, Sampler, sampler), name >>> 0) ?? null;
  }
}
