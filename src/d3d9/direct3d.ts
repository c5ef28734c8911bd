import { capabilities, type D3DCAPS9 } from './caps.ts';
import * as D from './constants.ts';
import { Device, type DeviceOptions } from './device.ts';
import { checkInteger, Failure, notImplemented } from './errors.ts';
import { formatFor } from './formats.ts';
import type { D3DPRESENT_PARAMETERS } from './structs.ts';
import { publish, Unknown } from './unknown.ts';

/** The usages that each type of resource can have. */
const USAGES = new Map([
  [D.D3DRTYPE_SURFACE, D.D3DUSAGE_RENDERTARGET | D.D3DUSAGE_DEPTHSTENCIL],
  [D.D3DRTYPE_TEXTURE, D.D3DUSAGE_RENDERTARGET | D.D3DUSAGE_DYNAMIC],
]);

/** `IDirect3D9`. It has one adapter, on which every type of device is the same. */
export class Direct3D extends Unknown {
  GetAdapterCount(): number {
    return 1;
  }

  GetDeviceCaps(Adapter = D.D3DADAPTER_DEFAULT, _DeviceType = D.D3DDEVTYPE_HAL): D3DCAPS9 {
    checkInteger('the adapter', Adapter, 0, 0);
    return capabilities();
  }

  /** Fails with `D3DERR_NOTAVAILABLE` unless such a resource can be made. */
  CheckDeviceFormat(
    Adapter: number,
    _DeviceType: number,
    _AdapterFormat: number,
    Usage: number,
    RType: number,
    CheckFormat: number,
  ): void {
    checkInteger('the adapter', Adapter, 0, 0);
    const usages = USAGES.get(RType);
    if (!usages || Usage & ~usages) throw notImplemented('that usage for that type of resource');
    try {
      formatFor(CheckFormat, Usage);
    } catch (error) {
      throw error instanceof Failure ? new Failure(D.D3DERR_NOTAVAILABLE, error.reason) : error;
    }
  }

  /** C's adapter, device type, window and behaviour flags have no meaning here, and are left out. */
  CreateDevice(PresentationParameters: D3DPRESENT_PARAMETERS, options: DeviceOptions = {}): Device {
    return new Device(PresentationParameters, options);
  }
}

publish(Direct3D.prototype, {
  'a display': 'GetAdapterModeCount EnumAdapterModes GetAdapterDisplayMode GetAdapterMonitor',
  'a choice of adapters': 'RegisterSoftwareDevice GetAdapterIdentifier CheckDeviceType',
  multisampling: 'CheckDeviceMultiSampleType',
  'checks of pairs of formats': 'CheckDepthStencilMatch CheckDeviceFormatConversion',
});

export function Direct3DCreate9(_SDKVersion?: number): Direct3D {
  return new Direct3D();
}
