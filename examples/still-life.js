// An ordinary three.js scene: nothing here knows that there is no GPU.
import * as THREE from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js';

/** A mipmapped texture from a function of (u, v) that gives a colour. */
function paint(size, colorAt) {
  const data = new Uint8Array(size * size * 4);
  for (let i = 0; i < size * size; i++) {
    data.set([...colorAt((i % size) / size, Math.floor(i / size) / size), 255], i * 4);
  }
  return Object.assign(new THREE.DataTexture(data, size, size), {
    colorSpace: THREE.SRGBColorSpace,
    wrapS: THREE.RepeatWrapping,
    wrapT: THREE.RepeatWrapping,
    magFilter: THREE.LinearFilter,
    minFilter: THREE.LinearMipmapLinearFilter,
    generateMipmaps: true,
    anisotropy: 8,
    needsUpdate: true,
  });
}

function tiles(u, v) {
  const isJoint = (u + 0.006) % 0.5 < 0.012 || (v + 0.006) % 0.5 < 0.012;
  if (isJoint) return [36, 42, 54];
  return u < 0.5 === v < 0.5 ? [150, 158, 170] : [70, 84, 108];
}

function wood(u, v) {
  const ring = 9 * v + 0.35 * Math.sin(7 * u + 4 * v) + 0.1 * Math.sin(19 * u);
  const shade = 0.68 + 0.26 * (ring - Math.floor(ring)) + 0.05 * Math.sin(40 * ring);
  return [190 * shade, 118 * shade, 62 * shade];
}

function stripes(u, v) {
  return (6 * u + 3 * v) % 1 < 0.5 ? [205, 36, 40] : [240, 232, 218];
}

export function buildScene(renderer) {
  const scene = new THREE.Scene();
  scene.background = new THREE.Color('#141a26');
  scene.fog = new THREE.Fog(scene.background, 10, 22);
  const room = new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.03).texture;

  const sun = new THREE.SpotLight('#ffe9cf', 330, 0, 0.55, 0.7);
  sun.position.set(-4, 8, 4.5);
  sun.castShadow = true;
  sun.shadow.mapSize.set(1024, 1024);
  sun.shadow.camera.near = 4;
  sun.shadow.radius = 2;
  sun.shadow.normalBias = 0.04;
  scene.add(sun);

  function add(geometry, position, material) {
    const surface = new THREE.MeshStandardMaterial({
      envMap: room,
      envMapIntensity: 0.3,
      shadowSide: THREE.FrontSide,
      ...material,
    });
    const mesh = new THREE.Mesh(geometry, surface);
    mesh.position.set(...position);
    mesh.castShadow = mesh.receiveShadow = true;
    scene.add(mesh);
    return mesh;
  }

  const floor = paint(256, tiles);
  floor.repeat.set(30, 30);
  const ground = new THREE.PlaneGeometry(60, 60).rotateX(-Math.PI / 2);
  add(ground, [0, 0, 0], { map: floor, roughness: 0.7, envMapIntensity: 0.12 });

  const metal = { metalness: 1, envMapIntensity: 0.6 };
  const knot = new THREE.TorusKnotGeometry(0.72, 0.24, 220, 32);
  add(knot, [0, 1.42, -0.3], { ...metal, color: '#f5b84a', roughness: 0.22 }).rotation.y = 0.4;
  const plinth = new THREE.CylinderGeometry(0.95, 1, 0.2, 64);
  add(plinth, [0, 0.1, -0.3], { color: '#20242e', roughness: 0.35 });

  const crate = new RoundedBoxGeometry(1.1, 1.1, 1.1, 4, 0.07);
  add(crate, [2.1, 0.55, -0.2], { map: paint(256, wood), roughness: 0.55 }).rotation.y = -0.25;

  const ball = (radius) => new THREE.SphereGeometry(radius, 64, 32);
  add(ball(0.66), [-1.75, 0.66, 1], { map: paint(512, stripes), roughness: 0.2 }).rotation.z = 0.5;
  add(ball(0.42), [1.55, 0.42, 1.6], { ...metal, color: '#e8eef5', roughness: 0.06 });
  add(ball(0.26), [-0.3, 0.26, 1.95], { color: '#0d8f92', roughness: 0.25 });
  return scene;
}
