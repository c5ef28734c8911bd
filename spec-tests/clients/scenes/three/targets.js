import * as THREE from 'three';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js';
import { ball, checkered, knot, shaderMaterial, stage, standard } from './props.js';

export function postprocessing(canvas) {
  const { renderer, scene, camera, add } = stage(canvas);
  add(knot(), standard({ color: 'navy' }), -0.9);
  add(ball().scale(0.6, 0.6, 0.6), standard({ emissive: 'orangered', emissiveIntensity: 2 }), 1.2);
  const options = { type: THREE.HalfFloatType, samples: 4 };
  const target = new THREE.WebGLRenderTarget(canvas.width, canvas.height, options);
  const composer = new EffectComposer(renderer, target);
  composer.addPass(new RenderPass(scene, camera));
  composer.addPass(new UnrealBloomPass(renderer.getSize(new THREE.Vector2()), 0.5, 0.3, 0.3));
  composer.addPass(new OutputPass());
  composer.render(0);
}

/** One pass writes colour, normal and depth, and the next shows a band of each. */
export function multipleTargets(canvas) {
  const { renderer, add, render } = stage(canvas);
  const { width, height } = canvas;
  const depthTexture = new THREE.DepthTexture(width, height);
  const target = new THREE.WebGLRenderTarget(width, height, { count: 2, depthTexture });
  target.textures[1].type = THREE.HalfFloatType;
  const surface = `
    layout(location = 1) out vec4 facing;
    uniform sampler2D map;
    void main() { color = texture(map, place); facing = vec4(normalize(direction), 1); }`;
  add(knot().scale(1.8, 1.3, 1), shaderMaterial(surface, { map: checkered() }));
  renderer.setRenderTarget(target);
  render();

  const bands = `
    uniform sampler2D colors, normals, depths;
    void main() {
      ivec2 pixel = ivec2(gl_FragCoord.xy);
      switch (pixel.x / 32 % 3) {
        case 0: color = texelFetch(colors, pixel, 0); break;
        case 1: color = texelFetch(normals, pixel, 0) * 0.5 + 0.5; break;
        default: color = vec4(vec3(8.0 * (1.0 - texelFetch(depths, pixel, 0).r)), 1);
      }
    }`;
  const [colors, normals] = target.textures;
  renderer.setRenderTarget(null);
  new FullScreenQuad(shaderMaterial(bands, { colors, normals, depths: depthTexture })).render(
    renderer,
  );
}

export function antialiasedViews(canvas) {
  const { renderer, scene, camera, add, render } = stage(canvas, { antialias: true });
  add(knot(), standard({ map: checkered() }));
  renderer.setScissorTest(true);
  for (const side of [0, 1]) {
    const box = [3 + 127 * side, 5 + 50 * side, 121, 131];
    scene.background.setHSL(side / 3, 0.5, 0.2);
    camera.position.x = 3 * side;
    camera.lookAt(0, 0, 0);
    renderer.setViewport(...box);
    renderer.setScissor(...box);
    render();
  }
}
