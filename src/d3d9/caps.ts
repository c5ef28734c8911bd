/** What the device can do. Whatever is absent here fails when it is asked for. */
import { RENDERER_LIMITS } from '../renderer/index.ts';
import * as Bit from './cap-bits.ts';
import { D3DDEVTYPE_HAL } from './constants.ts';
import {
  BLEND_FACTORS,
  COMPARISONS,
  STENCIL_OPERATIONS,
  TEXTURE_OPERATIONS,
} from './enumerations.ts';
import { LIMITS } from './state-tables.ts';
import { COORDINATE_SETS, MAX_STRIDE } from './vertex-layout.ts';

const all = (...bits: number[]) => bits.reduce((mask, bit) => mask | bit) >>> 0;

/** The version tokens of shader model 0.0. */
const NO_VERTEX_SHADERS = 0xfffe_0000;
const NO_PIXEL_SHADERS = 0xffff_0000;

export type D3DCAPS9 = Record<keyof ReturnType<typeof capabilities>, number>;

export function capabilities() {
  // One bit stands for D3DBLEND_BLENDFACTOR and its inverse.
  const blendCaps = BLEND_FACTORS.capabilities() & (2 * Bit.D3DPBLENDCAPS_BLENDFACTOR - 1);
  return {
    DeviceType: D3DDEVTYPE_HAL,
    AdapterOrdinal: 0,
    Caps2: Bit.D3DCAPS2_DYNAMICTEXTURES,
    DevCaps: all(
      Bit.D3DDEVCAPS_TLVERTEXSYSTEMMEMORY,
      Bit.D3DDEVCAPS_TLVERTEXVIDEOMEMORY,
      Bit.D3DDEVCAPS_TEXTUREVIDEOMEMORY,
      Bit.D3DDEVCAPS_DRAWPRIMTLVERTEX,
      Bit.D3DDEVCAPS_HWTRANSFORMANDLIGHT,
      Bit.D3DDEVCAPS_HWRASTERIZATION,
    ),
    PrimitiveMiscCaps: all(
      Bit.D3DPMISCCAPS_MASKZ,
      Bit.D3DPMISCCAPS_CULLNONE,
      Bit.D3DPMISCCAPS_CULLCW,
      Bit.D3DPMISCCAPS_CULLCCW,
      Bit.D3DPMISCCAPS_COLORWRITEENABLE,
      Bit.D3DPMISCCAPS_CLIPTLVERTS,
      Bit.D3DPMISCCAPS_TSSARGTEMP,
      Bit.D3DPMISCCAPS_BLENDOP,
      Bit.D3DPMISCCAPS_PERSTAGECONSTANT,
      Bit.D3DPMISCCAPS_SEPARATEALPHABLEND,
      Bit.D3DPMISCCAPS_FOGVERTEXCLAMPED,
    ),
    RasterCaps: all(
      Bit.D3DPRASTERCAPS_SCISSORTEST,
      Bit.D3DPRASTERCAPS_ZTEST,
      Bit.D3DPRASTERCAPS_FOGVERTEX,
      Bit.D3DPRASTERCAPS_FOGTABLE,
      Bit.D3DPRASTERCAPS_FOGRANGE,
      Bit.D3DPRASTERCAPS_WFOG,
      Bit.D3DPRASTERCAPS_ZFOG,
      Bit.D3DPRASTERCAPS_MIPMAPLODBIAS,
      Bit.D3DPRASTERCAPS_ANISOTROPY,
      Bit.D3DPRASTERCAPS_COLORPERSPECTIVE,
      Bit.D3DPRASTERCAPS_SLOPESCALEDEPTHBIAS,
      Bit.D3DPRASTERCAPS_DEPTHBIAS,
    ),
    ZCmpCaps: COMPARISONS.capabilities(),
    AlphaCmpCaps: COMPARISONS.capabilities(),
    SrcBlendCaps: blendCaps,
    DestBlendCaps:
      blendCaps & ~(Bit.D3DPBLENDCAPS_BOTHSRCALPHA | Bit.D3DPBLENDCAPS_BOTHINVSRCALPHA),
    StencilCaps: STENCIL_OPERATIONS.capabilities() | Bit.D3DSTENCILCAPS_TWOSIDED,
    ShadeCaps: all(
      Bit.D3DPSHADECAPS_COLORGOURAUDRGB,
      Bit.D3DPSHADECAPS_SPECULARGOURAUDRGB,
      Bit.D3DPSHADECAPS_ALPHAGOURAUDBLEND,
      Bit.D3DPSHADECAPS_FOGGOURAUD,
    ),
    LineCaps: all(
      Bit.D3DLINECAPS_TEXTURE,
      Bit.D3DLINECAPS_ZTEST,
      Bit.D3DLINECAPS_BLEND,
      Bit.D3DLINECAPS_ALPHACMP,
      Bit.D3DLINECAPS_FOG,
    ),
    TextureCaps: all(
      Bit.D3DPTEXTURECAPS_PERSPECTIVE,
      Bit.D3DPTEXTURECAPS_ALPHA,
      Bit.D3DPTEXTURECAPS_PROJECTED,
      Bit.D3DPTEXTURECAPS_MIPMAP,
    ),
    TextureFilterCaps: all(
      Bit.D3DPTFILTERCAPS_MINFPOINT,
      Bit.D3DPTFILTERCAPS_MINFLINEAR,
      Bit.D3DPTFILTERCAPS_MINFANISOTROPIC,
      Bit.D3DPTFILTERCAPS_MIPFPOINT,
      Bit.D3DPTFILTERCAPS_MIPFLINEAR,
      Bit.D3DPTFILTERCAPS_MAGFPOINT,
      Bit.D3DPTFILTERCAPS_MAGFLINEAR,
      Bit.D3DPTFILTERCAPS_MAGFANISOTROPIC,
    ),
    TextureAddressCaps: all(
      Bit.D3DPTADDRESSCAPS_WRAP,
      Bit.D3DPTADDRESSCAPS_MIRROR,
      Bit.D3DPTADDRESSCAPS_CLAMP,
      Bit.D3DPTADDRESSCAPS_BORDER,
      Bit.D3DPTADDRESSCAPS_INDEPENDENTUV,
      Bit.D3DPTADDRESSCAPS_MIRRORONCE,
    ),
    TextureOpCaps: TEXTURE_OPERATIONS.capabilities(),
    FVFCaps: COORDINATE_SETS | Bit.D3DFVFCAPS_PSIZE,
    VertexProcessingCaps: all(
      Bit.D3DVTXPCAPS_TEXGEN,
      Bit.D3DVTXPCAPS_MATERIALSOURCE7,
      Bit.D3DVTXPCAPS_DIRECTIONALLIGHTS,
      Bit.D3DVTXPCAPS_POSITIONALLIGHTS,
      Bit.D3DVTXPCAPS_LOCALVIEWER,
      Bit.D3DVTXPCAPS_NO_TEXGEN_NONLOCALVIEWER,
    ),
    MaxTextureWidth: RENDERER_LIMITS.surfaceSize,
    MaxTextureHeight: RENDERER_LIMITS.surfaceSize,
    MaxTextureAspectRatio: RENDERER_LIMITS.surfaceSize,
    MaxAnisotropy: RENDERER_LIMITS.anisotropy,
    MaxTextureBlendStages: LIMITS.stages,
    MaxSimultaneousTextures: LIMITS.stages,
    MaxActiveLights: LIMITS.activeLights,
    MaxUserClipPlanes: LIMITS.clipPlanes,
    MaxPointSize: RENDERER_LIMITS.pointSize,
    MaxPrimitiveCount: LIMITS.primitives,
    MaxVertexIndex: 0xff_ffff,
    MaxStreams: 1,
    MaxStreamStride: MAX_STRIDE,
    NumSimultaneousRTs: 1,
    VertexShaderVersion: NO_VERTEX_SHADERS,
    PixelShaderVersion: NO_PIXEL_SHADERS,
    MaxVertexShaderConst: 0,
    MaxVertexBlendMatrices: 0,
    MaxVolumeExtent: 0,
    CubeTextureFilterCaps: 0,
    VolumeTextureFilterCaps: 0,
    StretchRectFilterCaps: 0,
    DeclTypes: 0,
  };
}
