import type { Renderer } from '../renderer/index.ts';
import * as D from './constants.ts';
import { checkInteger, invalidCall, nameOf, notImplemented } from './errors.ts';
import { publish, Unknown } from './unknown.ts';

export class Resource extends Unknown {
  /** @internal */
  readonly renderer: Renderer;

  /** @internal */
  constructor(
    renderer: Renderer,
    private readonly type: number,
  ) {
    super();
    this.renderer = renderer;
  }

  GetType(): number {
    return this.type;
  }
}

publish(Resource.prototype, {
  'private data': 'SetPrivateData GetPrivateData FreePrivateData',
  'resource management': 'SetPriority GetPriority PreLoad',
  'links to owners': 'GetDevice GetContainer',
});

/** Refuses anything but a live resource of that class, from the device that has `renderer`. @internal */
export function owned<T extends Resource>(
  renderer: Renderer,
  resource: T,
  type: abstract new (...args: never[]) => T,
  what: string,
): T {
  if (!(resource instanceof type)) throw invalidCall(`${resource} is not ${what}`);
  resource.checkLive();
  if (resource.renderer !== renderer) throw invalidCall(`${what} of another device cannot be used`);
  return resource;
}

/** The rules that join a usage to a pool. `allowed` has the usages that the resource can have. @internal */
export function checkUsage(usage: number, allowed: number, pool: number): void {
  checkInteger('the pool', pool, D.D3DPOOL_DEFAULT, D.D3DPOOL_SCRATCH);
  const others = usage & ~allowed;
  if (others) throw notImplemented(`${nameOf('D3DUSAGE_', others & -others)} for this resource`);
  if (usage & (D.D3DUSAGE_RENDERTARGET | D.D3DUSAGE_DEPTHSTENCIL) && pool !== D.D3DPOOL_DEFAULT) {
    throw invalidCall('what is drawn to must be in D3DPOOL_DEFAULT');
  }
  if (usage & D.D3DUSAGE_DYNAMIC && pool === D.D3DPOOL_MANAGED) {
    throw invalidCall('a dynamic resource cannot be in D3DPOOL_MANAGED');
  }
}
