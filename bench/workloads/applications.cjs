// Scenes that are closer to what applications draw. They have the form of those in scenes.cjs.

// Standard materials, three lights and shadows.
function threeScene(THREE, kit, width, height) {
  const scene = new THREE.Scene();
  scene.background = new THREE.Color(0x8899bb);
  const camera = new THREE.PerspectiveCamera(45, width / height, 0.5, 60);
  camera.position.set(0, 5, 10);
  camera.lookAt(0, 0, 0);

  const sun = new THREE.DirectionalLight(0xffffff, 2.5);
  sun.position.set(4, 8, 3);
  sun.castShadow = true;
  sun.shadow.mapSize.set(1024, 1024);
  sun.shadow.normalBias = 0.03;
  const lamp = new THREE.PointLight(0xffaa66, 20);
  lamp.position.set(-3, 3, 3);
  scene.add(sun, lamp, new THREE.HemisphereLight(0xffffff, 0x334455, 0.8));

  const map = new THREE.DataTexture(kit.pattern(256), 256, 256);
  Object.assign(map, {
    generateMipmaps: true,
    minFilter: THREE.LinearMipmapLinearFilter,
    magFilter: THREE.LinearFilter,
    needsUpdate: true,
  });
  const add = (geometry, material, x, y, z) => {
    const mesh = new THREE.Mesh(geometry, new THREE.MeshStandardMaterial(material));
    mesh.position.set(x, y, z);
    mesh.castShadow = mesh.receiveShadow = true;
    scene.add(mesh);
  };
  add(new THREE.BoxGeometry(14, 0.2, 14), { map }, 0, -0.1, 0);
  const shapes = [
    new THREE.SphereGeometry(0.6, 32, 24),
    new THREE.TorusKnotGeometry(0.4, 0.14, 96, 12),
    new THREE.BoxGeometry(0.9, 0.9, 0.9),
  ];
  const random = kit.random(5);
  for (let i = 0; i < 25; i++) {
    const color = new THREE.Color(random(), random(), random());
    const material = { color, roughness: 0.3 + random() * 0.6, metalness: random() * 0.5 };
    add(shapes[i % 3], material, ((i % 5) - 2) * 1.8, 0.7, (Math.floor(i / 5) - 2) * 1.8);
  }
  return { scene, camera };
}

function setUpThree(gl, kit, THREE) {
  const [width, height] = [gl.drawingBufferWidth, gl.drawingBufferHeight];
  const canvas = gl.canvas ?? { width, height, addEventListener() {}, removeEventListener() {} };
  const renderer = new THREE.WebGLRenderer({ canvas, context: gl });
  renderer.shadowMap.enabled = true;
  const { scene, camera } = threeScene(THREE, kit, width, height);
  return () => renderer.render(scene, camera);
}

function setUpFan(gl, kit) {
  const program = kit.program(
    gl,
    `attribute vec3 position, color; varying vec3 tint;
     void main() { tint = color; gl_Position = vec4(position, 1.); }`,
    'varying vec3 tint; void main() { gl_FragColor = vec4(tint, 1.); }',
  );
  const random = kit.random(6);
  const positions = [];
  for (let i = 0; i < 5000; i++) {
    const [x, y, z] = [random() * 2 - 1, random() * 2 - 1, random() * 2 - 1];
    for (let corner = 0; corner < 3; corner++) {
      positions.push(x + (random() - 0.5) * 0.15, y + (random() - 0.5) * 0.25, z);
    }
  }
  kit.attribute(gl, program, 'position', 3, positions);
  kit.attribute(gl, program, 'color', 3, positions.map(random));
  gl.enable(gl.DEPTH_TEST);
  gl.clearColor(0.1, 0.1, 0.1, 1);
  return () => {
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.drawArrays(gl.TRIANGLES, 0, positions.length / 3);
  };
}

function setUpDiffusion(gl, kit) {
  const size = gl.drawingBufferWidth;
  if (!gl.getExtension('OES_texture_float')) throw new Error('it has no float textures');
  gl.getExtension('WEBGL_color_buffer_float');
  const program = kit.program(
    gl,
    kit.fullScreen,
    `uniform sampler2D field; varying vec2 uv;
     vec4 at(float x, float y) { return texture2D(field, uv + vec2(x, y) / ${size}.); }
     void main() {
       vec4 here = at(0., 0.);
       vec4 spread = at(1., 0.) + at(-1., 0.) + at(0., 1.) + at(0., -1.) - 4. * here;
       gl_FragColor = here + .2 * spread + .02 * here.gbra * (1. - here);
     }`,
  );
  kit.square(gl, program);
  const start = Float32Array.from(kit.pattern(size), (byte) => byte / 255);
  const [first, ...pair] = [start, null, null].map((values) => {
    const texture = kit.texture(gl, 1, 1, null, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, size, size, 0, gl.RGBA, gl.FLOAT, values);
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    return { texture, framebuffer };
  });
  return () => {
    for (let step = 0; step <= 16; step++) {
      gl.bindTexture(gl.TEXTURE_2D, (step === 0 ? first : pair[(step + 1) % 2]).texture);
      gl.bindFramebuffer(gl.FRAMEBUFFER, step === 16 ? null : pair[step % 2].framebuffer);
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    }
  };
}

const three = {
  width: 1280,
  height: 720,
  about: 'three.js: 26 meshes with standard materials, three lights and a shadow map',
  webgl: 2,
  needsThree: true,
  setup: setUpThree,
};

const applications = [
  { ...three, name: 'three-first-frame', firstFrame: true },
  { ...three, name: 'three-frame' },
  {
    name: 'antialiased',
    width: 1280,
    height: 720,
    antialias: true,
    about: '5,000 overlapping triangles with depth, at 4 samples',
    setup: setUpFan,
  },
  {
    name: 'float-diffusion',
    width: 512,
    height: 512,
    about: '16 steps of a five-point stencil between two float textures',
    setup: setUpDiffusion,
  },
];

module.exports = { threeScene, applications };
