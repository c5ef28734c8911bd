/** The surfaces that a device starts with. */
import type { Renderer } from '../renderer/index.ts';
import * as D from './constants.ts';
import { invalidCall, notImplemented } from './errors.ts';
import type { D3DPRESENT_PARAMETERS } from './structs.ts';
import { createSurfaces, type Surface, type SurfacePlan } from './surface.ts';

/** A render target or a depth-stencil surface. */
export function drawablePlan(
  plan: Omit<SurfacePlan, 'Pool' | 'lockable'>,
  multisampling: number | undefined,
): SurfacePlan {
  if (multisampling) throw notImplemented('multisampling');
  return { ...plan, Pool: D.D3DPOOL_DEFAULT, lockable: false };
}

export function createSwapChain(
  renderer: Renderer,
  parameters: D3DPRESENT_PARAMETERS,
): [backBuffer: Surface, depthStencil: Surface | null] {
  if (typeof parameters !== 'object' || parameters === null) {
    throw invalidCall('the first argument must be the D3DPRESENT_PARAMETERS');
  }
  const {
    BackBufferWidth: Width,
    BackBufferHeight: Height,
    BackBufferCount = 1,
    Flags = 0,
  } = parameters;
  if (BackBufferCount > 1) throw notImplemented('more than one back buffer');
  const plan = (Format: number, Usage: number) =>
    drawablePlan({ Width, Height, Format, Usage }, parameters.MultiSampleType);
  // An unknown format is that of the desktop, which has no alpha.
  const color = plan(parameters.BackBufferFormat || D.D3DFMT_X8R8G8B8, D.D3DUSAGE_RENDERTARGET);
  const plans = [{ ...color, lockable: (Flags & D.D3DPRESENTFLAG_LOCKABLE_BACKBUFFER) !== 0 }];
  if (parameters.EnableAutoDepthStencil) {
    plans.push(plan(parameters.AutoDepthStencilFormat || D.D3DFMT_D24S8, D.D3DUSAGE_DEPTHSTENCIL));
  }
  const [backBuffer, depthStencil = null] = createSurfaces(renderer, plans);
  return [backBuffer, depthStencil];
}
