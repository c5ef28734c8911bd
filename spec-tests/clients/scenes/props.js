import { checkerboard } from './patterns.js';

/** What the scenes of three.js are built from, in either of its versions. */
export function propsFor(THREE, Renderer) {
  /** A lit, empty scene and its camera. */
  function stage(canvas, options) {
    const renderer = new Renderer({ canvas, preserveDrawingBuffer: true, ...options });
    const scene = new THREE.Scene();
    scene.background = new THREE.Color('#203040');
    const camera = new THREE.PerspectiveCamera(40, canvas.width / canvas.height, 0.5, 30);
    camera.position.set(0.5, 2, 5);
    camera.lookAt(0, 0, 0);
    const sun = new THREE.DirectionalLight('white', 2.5);
    sun.position.set(2, 4, 3);
    scene.add(sun, new THREE.HemisphereLight('#8899ff', '#442200', 0.8));
    const add = (geometry, material, x = 0, y = 0) => {
      const mesh = new THREE.Mesh(geometry, material);
      mesh.position.set(x, y, 0);
      scene.add(mesh);
      return mesh;
    };
    return { renderer, scene, camera, sun, add, render: () => renderer.render(scene, camera) };
  }

  const standard = (options) => new THREE.MeshStandardMaterial(options);
  const ball = () => new THREE.SphereGeometry(0.7, 32, 16);
  const knot = () => new THREE.TorusKnotGeometry(0.7, 0.25, 96, 12);

  function checkered() {
    return Object.assign(new THREE.DataTexture(checkerboard(64, 8), 64, 64), {
      colorSpace: THREE.SRGBColorSpace,
      magFilter: THREE.LinearFilter,
      minFilter: THREE.LinearFilter,
      needsUpdate: true,
    });
  }

  /** A bent cone with four bones. */
  function limb() {
    const geometry = new THREE.CylinderGeometry(0.3, 0.4, 3, 16, 24).translate(0, 1.5, 0);
    const { position } = geometry.attributes;
    const heights = Array.from({ length: position.count }, (_, i) => position.getY(i));
    const lower = (y) => Math.max(0, Math.min(2, Math.floor(y)));
    const indices = heights.flatMap((y) => [lower(y), lower(y) + 1, 0, 0]);
    const weights = heights.flatMap((y) => [1 - (y - lower(y)), y - lower(y), 0, 0]);
    geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(indices, 4));
    geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4));

    const bones = Array.from({ length: 4 }, () => new THREE.Bone());
    for (let i = 1; i < bones.length; i++) bones[i - 1].add(bones[i].translateY(1));
    const mesh = new THREE.SkinnedMesh(geometry, standard({ map: checkered() }));
    mesh.add(bones[0]).bind(new THREE.Skeleton(bones));
    for (const bone of bones.slice(1)) bone.rotation.z = -0.7;
    mesh.position.set(-0.8, -1.3, 0);
    return mesh;
  }

  /** Instances, each with its own place and colour. */
  function cubes() {
    const mesh = new THREE.InstancedMesh(new THREE.BoxGeometry(0.4, 0.4, 0.4), standard(), 35);
    for (let i = 0; i < mesh.count; i++) {
      const matrix = new THREE.Matrix4().makeRotationY(i * 0.3);
      mesh.setMatrixAt(
        i,
        matrix.setPosition(((i % 7) - 3) * 0.65, (Math.floor(i / 7) - 2) * 0.6, 0),
      );
      mesh.setColorAt(i, new THREE.Color().setHSL(i / mesh.count, 0.8, 0.5));
    }
    return mesh;
  }

  return { stage, standard, ball, knot, checkered, limb, cubes };
}
