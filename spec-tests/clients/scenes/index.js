// Each scene draws on the canvas that it is given, in Chromium and on cpugl alike.
import * as pixi from './pixi.js';
import * as three from './three/index.js';
import * as threeWebgl1 from './three-webgl1.js';
import * as twgl from './twgl.js';

export const SIZE = { width: 256, height: 192 };

export const SCENES = new Map(
  Object.entries({ three, 'three-webgl1': threeWebgl1, pixi, twgl }).flatMap(([library, scenes]) =>
    Object.entries(scenes).map(([name, draw]) => [`${library}-${name}`, draw]),
  ),
);
