// <Canvas> makes its own canvas, which is returned.
import { Canvas, useFrame, useLoader } from '@react-three/fiber';
import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import { TextureLoader } from 'three';

export default function draw(canvas, assetUrl) {
  const container = document.body.appendChild(document.createElement('div'));
  container.style.cssText = `width:${canvas.width}px;height:${canvas.height}px`;
  return new Promise((resolve, reject) => {
    function Box() {
      const map = useLoader(TextureLoader, assetUrl('checker.png'));
      useFrame(({ gl }) => queueMicrotask(() => resolve(gl.domElement)));
      return h(
        'mesh',
        { rotation: [0.5, 0.7, 0], scale: 3 },
        h('boxGeometry'),
        h('meshStandardMaterial', { map }),
      );
    }
    createRoot(container, { onUncaughtError: reject }).render(
      h(
        Canvas,
        { frameloop: 'demand' },
        h('ambientLight', { intensity: 1 }),
        h('directionalLight', { position: [2, 3, 5], intensity: 2 }),
        h(Box),
      ),
    );
  });
}
