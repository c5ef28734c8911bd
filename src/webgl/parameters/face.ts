// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods that ask about the state. */
import { enter, Face } from '../face.ts';
import { getIndexedParameter } from './indexed.ts';
import { getParameter } from './parameters.ts';

export class ParameterFace extends Face {
  getParameter(name: GLenum): unknown {
    return getParameter(enter(this, 'getParameter', arguments.length, 1), name >>> 0) ?? null;
  }
}

/** What WebGL 2 adds. */
export class ParameterFace2 extends Face {
  getIndexedParameter(name: GLenum, index: GLuint): unknown {
    const state = enter(this, 'getIndexedParameter', arguments.length, 2);
    return getIndexedParameter(state, name >>> 0, index >>> 0) ?? null;
  }
}
