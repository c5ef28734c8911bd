// The scenes of a test suite's picture tests. Each number gives another mix of material, shape,
// lights and effects, so that tests share some shaders and not others, as in a real project.

const [WIDTH, HEIGHT, BLOCK] = [400, 300, 25];

const MATERIALS = [
  ['MeshStandardMaterial', { roughness: 0.4, metalness: 0.2 }],
  ['MeshBasicMaterial', {}],
  ['MeshPhongMaterial', { shininess: 60 }],
  ['MeshStandardMaterial', { flatShading: true }],
  ['MeshLambertMaterial', {}],
  ['MeshPhysicalMaterial', { clearcoat: 1, roughness: 0.6 }],
  ['MeshToonMaterial', {}],
  ['MeshStandardMaterial', { transparent: true, opacity: 0.7 }],
];

const SHAPES = [
  ['BoxGeometry', 1, 1, 1],
  ['SphereGeometry', 0.7, 32, 16],
  ['TorusKnotGeometry', 0.45, 0.16, 96, 12],
  ['CylinderGeometry', 0.4, 0.6, 1.2],
  ['IcosahedronGeometry', 0.7, 1],
];

const LIGHTS = [
  ['DirectionalLight', 2.5],
  ['PointLight', 80],
  ['SpotLight', 90],
];

function checkers(THREE) {
  const texels = new Uint8Array(64 * 64 * 4).map((_, at) =>
    at % 4 === 3 || ((at >> 5) ^ (at >> 11)) & 1 ? 255 : 110,
  );
  const map = new THREE.DataTexture(texels, 64, 64);
  const filters = { minFilter: THREE.LinearMipmapLinearFilter, magFilter: THREE.LinearFilter };
  return Object.assign(map, filters, { generateMipmaps: true, needsUpdate: true });
}

function shapesOf(THREE, number, material) {
  const [name, ...sizes] = SHAPES[number % SHAPES.length];
  const geometry = new THREE[name](...sizes);
  const meshes = Array.from({ length: 1 + (number % 6) }, (_, at) => {
    const mesh = new THREE.Mesh(geometry, material);
    mesh.position.setFromCylindricalCoords(at && 1.8, number + at * 1.25, 0.8);
    mesh.rotation.set(at, number, 0);
    mesh.updateMatrix();
    return mesh;
  });
  if (number % 7 !== 4) return meshes;
  const instances = new THREE.InstancedMesh(geometry, material, meshes.length);
  for (const [at, { matrix }] of meshes.entries()) instances.setMatrixAt(at, matrix);
  return [instances];
}

export function buildScene(THREE, number) {
  const hue = (turn) => new THREE.Color().setHSL((number * 0.17 + turn) % 1, 0.6, 0.5);
  const scene = new THREE.Scene();
  scene.background = hue(0.5);
  if (number % 9 === 5) scene.fog = new THREE.Fog(scene.background, 4, 12);
  const camera = new THREE.PerspectiveCamera(45, WIDTH / HEIGHT, 0.5, 40);
  camera.position.set(0, 3.5, 5.5);
  camera.lookAt(0, 0.5, 0);

  const [lightName, intensity] = LIGHTS[number % LIGHTS.length];
  const light = new THREE[lightName](0xffffff, intensity);
  light.position.set(3, 5, 2);
  light.shadow.normalBias = 0.04;
  const shadows = number % 5 === 0;
  light.castShadow = shadows;
  scene.add(light, new THREE.AmbientLight(0xffffff, 0.6));

  const [materialName, options] = MATERIALS[number % MATERIALS.length];
  const map = number % 7 < 3 ? checkers(THREE) : null;
  const material = new THREE[materialName]({ ...options, color: hue(0), map });
  for (const mesh of shapesOf(THREE, number, material)) {
    scene.add(Object.assign(mesh, { castShadow: true }));
  }
  if (shadows) {
    const ground = new THREE.MeshLambertMaterial({ color: 0xbbbbbb });
    const floor = new THREE.Mesh(new THREE.BoxGeometry(7, 0.1, 7), ground);
    scene.add(Object.assign(floor, { receiveShadow: true }));
  }
  return { scene, camera, shadows };
}

/** Draws the scene, and gives the mean red, green and blue of each block of its picture. */
export function drawPicture(THREE, number) {
  const { scene, camera, shadows } = buildScene(THREE, number);
  const renderer = new THREE.WebGLRenderer({ antialias: number % 11 < 3 });
  renderer.setSize(WIDTH, HEIGHT);
  renderer.shadowMap.enabled = shadows;
  renderer.render(scene, camera);
  const gl = renderer.getContext();
  const pixels = new Uint8Array(WIDTH * HEIGHT * 4);
  gl.readPixels(0, 0, WIDTH, HEIGHT, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  renderer.dispose();
  renderer.forceContextLoss();

  const sums = new Uint32Array((3 * WIDTH * HEIGHT) / BLOCK ** 2);
  for (let y = 0, at = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++, at += 4) {
      const block = 3 * (Math.floor(y / BLOCK) * (WIDTH / BLOCK) + Math.floor(x / BLOCK));
      for (let channel = 0; channel < 3; channel++) sums[block + channel] += pixels[at + channel];
    }
  }
  return Array.from(sums, (sum) => Math.round(sum / BLOCK ** 2));
}
