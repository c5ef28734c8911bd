// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods for queries and fences. */
import { WAIT_FAILED } from '../constants-2.ts';
import { enter, Face } from '../face.ts';
import { longLong, unsignedLongLong } from '../idl.ts';
import { deleteOnceUnused, exists, nullable, required } from '../objects/objects.ts';
import * as queries from './queries.ts';
import { Query, Sync } from './query.ts';
import * as syncs from './syncs.ts';

export class QueryFace extends Face {
  createQuery(): WebGLQuery {
    return new Query(enter(this, 'createQuery', 0, 0)).handle;
  }

  deleteQuery(query: WebGLQuery | null): void {
    const state = enter(this, 'deleteQuery', arguments.length, 1);
    queries.deleteQuery(state, nullable(state, Query, query));
  }

  isQuery(query: WebGLQuery | null): GLboolean {
    const state = enter(this, 'isQuery', arguments.length, 1);
    return exists(state, nullable(state, Query, query));
  }

  beginQuery(target: GLenum, query: WebGLQuery): void {
    const state = enter(this, 'beginQuery', arguments.length, 2);
    queries.beginQuery(state, target >>> 0, required(state, Query, query));
  }

  endQuery(target: GLenum): void {
    queries.endQuery(enter(this, 'endQuery', arguments.length, 1), target >>> 0);
  }

  getQuery(target: GLenum, name: GLenum): WebGLQuery | null {
    const state = enter(this, 'getQuery', arguments.length, 2);
    return queries.getQuery(state, target >>> 0, name >>> 0) ?? null;
  }

  getQueryParameter(query: WebGLQuery, name: GLenum): unknown {
    const state = enter(this, 'getQueryParameter', arguments.length, 2);
    return queries.getQueryParameter(state, required(state, Query, query), name >>> 0) ?? null;
  }

  fenceSync(condition: GLenum, flags: GLbitfield): WebGLSync | null {
    const state = enter(this, 'fenceSync', arguments.length, 2);
    return syncs.fenceSync(state, condition >>> 0, flags >>> 0) ?? null;
  }

  deleteSync(sync: WebGLSync | null): void {
    const state = enter(this, 'deleteSync', arguments.length, 1);
    deleteOnceUnused(state, nullable(state, Sync, sync));
  }

  isSync(sync: WebGLSync | null): GLboolean {
    const state = enter(this, 'isSync', arguments.length, 1);
    return exists(state, nullable(state, Sync, sync));
  }

  clientWaitSync(sync: WebGLSync, flags: GLbitfield, timeout: GLuint64): GLenum {
    const state = enter(this, 'clientWaitSync', arguments.length, 3);
    const object = required(state, Sync, sync);
    return (
      syncs.clientWaitSync(state, object, flags >>> 0, unsignedLongLong(timeout)) ?? WAIT_FAILED
    );
  }

  waitSync(sync: WebGLSync, flags: GLbitfield, timeout: GLint64): void {
    const state = enter(this, 'waitSync', arguments.length, 3);
    syncs.waitSync(state, required(state, Sync, sync), flags >>> 0, longLong(timeout));
  }

  getSyncParameter(sync: WebGLSync, name: GLenum): unknown {
    const state = enter(this, 'getSyncParameter', arguments.length, 2);
    return syncs.getSyncParameter(state, required(state, Sync, sync), name >>> 0) ?? null;
  }
}
