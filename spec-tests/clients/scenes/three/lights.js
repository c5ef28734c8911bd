import * as THREE from 'three';
import { RectAreaLightUniformsLib } from 'three/addons/lights/RectAreaLightUniformsLib.js';
import { knot, stage, standard } from './props.js';

/** A knot over a floor, with `light` in place of the sun. */
function lit(canvas, light, shadowType = THREE.PCFShadowMap) {
  const { renderer, scene, sun, add, render } = stage(canvas);
  sun.visible = false;
  light.position.set(1.5, 3, 1.5);
  light.lookAt(0, 0, 0);
  scene.add(light);
  if (light.shadow) {
    Object.assign(renderer.shadowMap, { enabled: true, type: shadowType });
    light.castShadow = true;
    light.shadow.mapSize.set(256, 256);
    light.shadow.camera.far = 12;
    light.shadow.normalBias = 0.05;
  }
  add(knot(), standard({ color: 'tomato', roughness: 0.5 }), 0, 0.4).castShadow = true;
  const floor = new THREE.PlaneGeometry(8, 8).rotateX(-Math.PI / 2);
  add(floor, standard({ color: 'silver', roughness: 0.4 }), 0, -1).receiveShadow = true;
  render();
}

export function directionalShadow(canvas) {
  lit(canvas, new THREE.DirectionalLight('white', 2.5));
}

export function spotShadow(canvas) {
  lit(canvas, new THREE.SpotLight('lightyellow', 50, 0, 0.6, 0.4));
}

export function pointShadow(canvas) {
  lit(canvas, new THREE.PointLight('lightcyan', 40));
}

export function varianceShadow(canvas) {
  const light = new THREE.DirectionalLight('white', 2.5);
  light.shadow.radius = 4;
  lit(canvas, light, THREE.VSMShadowMap);
}

export function areaLight(canvas) {
  RectAreaLightUniformsLib.init();
  lit(canvas, new THREE.RectAreaLight('white', 8, 3, 1));
}
