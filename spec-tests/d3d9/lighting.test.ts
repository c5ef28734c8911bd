/** Each vertex is at (0, 0, 0.5) and faces the eye. Expected values are the documented formulas. */
import { describe, expect, test } from 'vitest';
import * as D from '../../src/d3d9/index.ts';
import { about, fill, open, pixel, point, render, translation, WHITE } from './session.ts';

const grey = (level) => ({ r: level, g: level, b: level, a: 1 });
const VERTEX = [0, 0, 0.5, 0, 0, -1];

function lit(light, states = {}, material = { Diffuse: grey(1) }) {
  const device = open(1);
  device.SetMaterial(material);
  device.SetLight(1000, { Diffuse: grey(1), Range: 10, Attenuation0: 1, ...light });
  device.LightEnable(1000, true);
  render(device, states);
  return device;
}

const red = (device) => point(device, D.D3DFVF_NORMAL, VERTEX).slice(0, 1);
const DIRECTIONAL = { Type: D.D3DLIGHT_DIRECTIONAL, Direction: { x: 8, z: 6 } };
const POINT = { Type: D.D3DLIGHT_POINT, Position: { y: 1.2, z: -1.1 } };

test('lighting starts on, so that a vertex is black until there is a material and a light', () => {
  const device = open(1);
  expect(point(device, D.D3DFVF_NORMAL, VERTEX)).toEqual([0, 0, 0, 0]);
  device.SetMaterial({ Diffuse: { r: 0.4, a: 0.6 } });
  device.LightEnable(0, true);
  expect(point(device, D.D3DFVF_NORMAL, VERTEX)).toEqual(about(0.4, 0, 0, 0.6));
});

test('emissive, ambient and diffuse light add up', () => {
  const material = { Emissive: grey(0.1), Ambient: grey(0.5), Diffuse: grey(0.5) };
  const device = lit({ ...DIRECTIONAL, Ambient: grey(0.4) }, { AMBIENT: 0x330000 }, material);
  expect(red(device)).toEqual(about(0.1 + 0.5 * (0.2 + 0.4) + 0.5 * 0.6));
});

test('a point light fades with distance, and ends at its range', () => {
  const fading = { ...POINT, Attenuation0: 0.5, Attenuation1: 0.25, Attenuation2: 0.25 };
  expect(red(lit(fading))).toEqual(about(0.8 / (0.5 + 0.25 * 2 + 0.25 * 4)));
  expect(red(lit({ ...fading, Range: 1.9 }))).toEqual([0]);
});

test.each([
  ['inside Theta', 1.4, 2, 1],
  ['between Theta and Phi', 0.6, 2, ((0.8 - Math.cos(1)) / (Math.cos(0.3) - Math.cos(1))) ** 2],
  ['outside Phi', 0.6, 1.2, 0],
])('a spotlight, %s', (_, Theta, Phi, strength) => {
  const spot = { ...POINT, Type: D.D3DLIGHT_SPOT, Direction: { z: 3 }, Theta, Phi, Falloff: 2 };
  expect(red(lit(spot))).toEqual(about(0.8 * strength));
});

test('lights are in world space, and normals are scaled unless they are normalised', () => {
  const device = lit({ ...POINT, Position: { x: 7, y: 1.2, z: -0.6 } });
  device.SetTransform(D.D3DTS_WORLD, translation(7, 0, 0).with(10, 2));
  device.SetTransform(D.D3DTS_VIEW, translation(-7, 0, -0.5));
  expect(red(device)).toEqual(about(0.4));
  render(device, { NORMALIZENORMALS: 1 });
  expect(red(device)).toEqual(about(0.8));
});

test.each([
  [0, 1, 0],
  [1, 1, 0.64],
  [1, 0, 0.64],
])(
  'a highlight, with D3DRS_SPECULARENABLE %i and D3DRS_LOCALVIEWER %i',
  (SPECULARENABLE, LOCALVIEWER, expected) => {
    // The cosine of half the angle is the root of 0.8.
    const device = lit(
      { ...DIRECTIONAL, Specular: grey(1) },
      { SPECULARENABLE, LOCALVIEWER },
      { Specular: grey(1), Power: 4 },
    );
    expect(red(device)).toEqual(about(expected));
  },
);

test.each([
  [{}, 0.6],
  [{ COLORVERTEX: 0 }, 0.2],
  [{ DIFFUSEMATERIALSOURCE: 'MCS_COLOR2' }, 0.4],
  [{ DIFFUSEMATERIALSOURCE: 'MCS_MATERIAL', EMISSIVEMATERIALSOURCE: 'MCS_COLOR1' }, 0.8],
])("a vertex's colours stand in for the material's, under %o", (states, expected) => {
  const device = lit({ ...DIRECTIONAL, Direction: { z: 1 } }, states, { Diffuse: grey(0.2) });
  const fvf = D.D3DFVF_NORMAL | D.D3DFVF_DIFFUSE | D.D3DFVF_SPECULAR;
  expect(
    point(device, fvf, [...VERTEX, { color: 0x990000 }, { color: 0x660000 }]).slice(0, 1),
  ).toEqual(about(expected));
});

describe('red fog over white', () => {
  const FOG = {
    LIGHTING: 0,
    FOGENABLE: 1,
    FOGCOLOR: 0xff0000,
    FOGSTART: 0.25,
    FOGEND: 1.25,
    FOGDENSITY: 1.5,
  };
  const fogged = (clear) => about(1, clear, clear, 1);

  describe.each(['FOGVERTEXMODE', 'FOGTABLEMODE'])('by D3DRS_%s', (state) => {
    test.each([
      ['FOG_LINEAR', 0.75],
      ['FOG_EXP', Math.exp(-0.75)],
      ['FOG_EXP2', Math.exp(-0.5625)],
    ])('D3D%s', (mode, clear) => {
      const device = open(1);
      render(device, { ...FOG, [state]: mode });
      expect(point(device, 0, [0, 0, 0.5])).toEqual(fogged(clear));
    });
  });

  test('range fog measures the whole distance', () => {
    const device = open(1);
    render(device, { ...FOG, FOGVERTEXMODE: 'FOG_LINEAR', RANGEFOGENABLE: 1 });
    expect(point(device, 0, [-0.6, 0, 0.8])).toEqual(fogged(0.25));
  });

  test('table fog measures w under a perspective projection', () => {
    const device = open(1);
    render(device, { ...FOG, FOGTABLEMODE: 'FOG_LINEAR' });
    device.SetTransform(D.D3DTS_PROJECTION, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0.1, 1, 0, 0, 0, 0]);
    expect(point(device, 0, [0, 0, 0.85])).toEqual(fogged(0.4));
  });

  test('a pre-transformed vertex brings its own factor, in its specular alpha', () => {
    const device = open(1);
    render(device, { ...FOG, FOGVERTEXMODE: 'FOG_LINEAR' });
    fill(device, WHITE, { fvf: D.D3DFVF_SPECULAR, more: () => [{ color: 0x33000000 }] });
    expect(pixel(device)).toEqual(fogged(0.2));
  });
});
