// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods for texture objects. Those that give them pixels are in `upload-face.ts`. */
import { enter, Face } from '../face.ts';
import { float } from '../idl.ts';
import { exists, nullable } from '../objects/objects.ts';
import { generateMipmap } from './mipmaps.ts';
import { texStorage } from './storage.ts';
import { Texture } from './texture.ts';
import * as textures from './textures.ts';

export class TextureFace extends Face {
  createTexture(): WebGLTexture {
    return new Texture(enter(this, 'createTexture', 0, 0)).handle;
  }

  deleteTexture(texture: WebGLTexture | null): void {
    const state = enter(this, 'deleteTexture', arguments.length, 1);
    textures.deleteTexture(state, nullable(state, Texture, texture));
  }

  isTexture(texture: WebGLTexture | null): GLboolean {
    const state = enter(this, 'isTexture', arguments.length, 1);
    return exists(state, nullable(state, Texture, texture));
  }

  bindTexture(target: GLenum, texture: WebGLTexture | null): void {
    const state = enter(this, 'bindTexture', arguments.length, 2);
    textures.bindTexture(state, target >>> 0, nullable(state, Texture, texture));
  }

  activeTexture(unit: GLenum): void {
    textures.activeTexture(enter(this, 'activeTexture', arguments.length, 1), unit >>> 0);
  }

  texParameterf(target: GLenum, name: GLenum, value: GLfloat): void {
    const state = enter(this, 'texParameterf', arguments.length, 3);
    textures.texParameter(state, target >>> 0, name >>> 0, float(value));
  }

  texParameteri(target: GLenum, name: GLenum, value: GLint): void {
    const state = enter(this, 'texParameteri', arguments.length, 3);
    textures.texParameter(state, target >>> 0, name >>> 0, value | 0);
  }

  getTexParameter(target: GLenum, name: GLenum): unknown {
    const state = enter(this, 'getTexParameter', arguments.length, 2);
    return textures.getTexParameter(state, target >>> 0, name >>> 0) ?? null;
  }

  generateMipmap(target: GLenum): void {
    generateMipmap(enter(this, 'generateMipmap', arguments.length, 1), target >>> 0);
  }
}

/** What WebGL 2 adds. */
export class TextureFace2 extends Face {
  texStorage2D(
    target: GLenum,
    levels: GLsizei,
    format: GLenum,
    width: GLsizei,
    height: GLsizei,
  ): void {
    const state = enter(this, 'texStorage2D', arguments.length, 5);
    const size = { width: width | 0, height: height | 0, depth: 1 };
    texStorage(state, 2, target >>> 0, levels | 0, format >>> 0, size);
  }

  texStorage3D(
    target: GLenum,
    levels: GLsizei,
    format: GLenum,
    width: GLsizei,
    height: GLsizei,
    depth: GLsizei,
  ): void {
    const state = enter(this, 'texStorage3D', arguments.length, 6);
    const size = { width: width | 0, height: height | 0, depth: depth | 0 };
    texStorage(state, 3, target >>> 0, levels | 0, format >>> 0, size);
  }
}
