// Lit, textured triangles under each of Direct3D's common states.
import { kit } from '../../../bench/workloads/kit.cjs';

const VERTICES = 36;
/** A position, a normal and texture coordinates. */
const FLOATS = 8;
const TEXELS = 16;

const STATES = [
  ['RS_LIGHTING', false],
  ['RS_SHADEMODE', 'SHADE_FLAT'],
  ['RS_CULLMODE', 'CULL_NONE'],
  ['RS_ZFUNC', 'CMP_ALWAYS'],
  ['RS_ALPHABLENDENABLE', true],
  ['RS_SCISSORTESTENABLE', true],
  ['RS_SPECULARENABLE', true],
  ['RS_NORMALIZENORMALS', true],
  ['SAMP_MAGFILTER', 'TEXF_LINEAR'],
  ['SAMP_ADDRESSU', 'TADDRESS_MIRROR'],
  ['SAMP_ADDRESSV', 'TADDRESS_CLAMP'],
  ...['ADD', 'MODULATE2X', 'SUBTRACT', 'ADDSIGNED', 'BLENDTEXTUREALPHA'].map((operation) => [
    'TSS_COLOROP',
    `TOP_${operation}`,
  ]),
];

function open(D) {
  const device = D.Direct3DCreate9().CreateDevice({
    BackBufferWidth: 83,
    BackBufferHeight: 69,
    BackBufferFormat: D.D3DFMT_A8R8G8B8,
    EnableAutoDepthStencil: true,
    AutoDepthStencilFormat: D.D3DFMT_D24S8,
  });
  device.Clear(null, D.D3DCLEAR_TARGET | D.D3DCLEAR_ZBUFFER, 0xff203040, 1, 0);
  const texture = device.CreateTexture(TEXELS, TEXELS, 1, 0, D.D3DFMT_A8R8G8B8, D.D3DPOOL_MANAGED);
  texture.LockRect(0, null, 0).pBits.set(kit.pattern(TEXELS));
  texture.UnlockRect(0);
  device.SetTexture(0, texture);
  const color = { r: 0.9, g: 0.7, b: 0.5, a: 0.6 };
  const Direction = { x: 0.3, y: -0.5, z: 1 };
  device.SetMaterial({ Diffuse: color, Specular: color, Power: 3 });
  device.SetLight(0, { Type: D.D3DLIGHT_DIRECTIONAL, Diffuse: color, Specular: color, Direction });
  device.LightEnable(0, true);
  device.SetScissorRect({ left: 5, top: 9, right: 66, bottom: 50 });
  device.SetRenderState(D.D3DRS_SRCBLEND, D.D3DBLEND_SRCALPHA);
  device.SetRenderState(D.D3DRS_DESTBLEND, D.D3DBLEND_INVSRCALPHA);
  return device;
}

export function* d3d9Scenes(D) {
  for (const [name, setting] of STATES) {
    yield [
      `${name} ${setting}`,
      () => {
        const device = open(D);
        const state = [D[`D3D${name}`], D[`D3D${setting}`] ?? setting];
        if (name.startsWith('RS')) device.SetRenderState(...state);
        else if (name.startsWith('SAMP')) device.SetSamplerState(0, ...state);
        else device.SetTextureStageState(0, ...state);
        const random = kit.random(3);
        const vertices = Float32Array.from(
          { length: VERTICES * FLOATS },
          () => 2.4 * random() - 1.2,
        );
        device.BeginScene();
        device.SetFVF(D.D3DFVF_XYZ | D.D3DFVF_NORMAL | D.D3DFVF_TEX1);
        device.DrawPrimitiveUP(D.D3DPT_TRIANGLELIST, VERTICES / 3, vertices, 4 * FLOATS);
        device.EndScene();
        return device.GetRenderTarget(0);
      },
    ];
  }
}
