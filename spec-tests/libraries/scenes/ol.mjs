// The layer makes its own canvas, which is returned.
import WebGLTileLayer from 'ol/layer/WebGLTile.js';
import OlMap from 'ol/Map.js';
import ImageTile from 'ol/source/ImageTile.js';
import View from 'ol/View.js';

export default async function draw(canvas, assetUrl) {
  const target = document.body.appendChild(document.createElement('div'));
  target.style.cssText = `width:${canvas.width}px;height:${canvas.height}px`;
  const source = new ImageTile({ url: () => assetUrl('checker.png'), tileSize: 64, transition: 0 });
  const layers = [new WebGLTileLayer({ source, style: { saturation: -0.3 } })];
  const map = new OlMap({
    target,
    layers,
    controls: [],
    view: new View({ center: [0, 0], zoom: 2, rotation: 0.3 }),
  });
  await new Promise((resolve) => map.once('rendercomplete', resolve));
  return target.querySelector('canvas');
}
