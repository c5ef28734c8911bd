// The map makes its own canvas, which is returned.
import * as library from 'maplibre-gl';

const maplibregl = library.Map ? library : library.default;
// It finds its worker by itself only when it is loaded over HTTP.
if (!import.meta.url.startsWith('http')) {
  const { createRequire } = process.getBuiltinModule('node:module');
  maplibregl.setWorkerUrl(
    `file://${createRequire(import.meta.url)
      .resolve('maplibre-gl/package.json')
      .replace('package.json', 'dist/maplibre-gl-worker.mjs')}`,
  );
}
const feature = (type, coordinates) => ({
  type: 'Feature',
  properties: {},
  geometry: { type, coordinates },
});
const features = [
  feature('Polygon', [
    [
      [-30, -20],
      [25, -25],
      [30, 20],
      [-10, 30],
      [-30, -20],
    ],
  ]),
  feature('LineString', [
    [-40, 35],
    [0, -10],
    [40, 30],
  ]),
  feature('Point', [-25, -33]),
];

export default async function draw(canvas) {
  const container = document.body.appendChild(document.createElement('div'));
  container.style.cssText = `width:${canvas.width}px;height:${canvas.height}px`;
  const only = (type) => ({ source: 'shapes', filter: ['==', '$type', type] });
  const map = new maplibregl.Map({
    container,
    center: [0, 0],
    zoom: 1,
    fadeDuration: 0,
    attributionControl: false,
    style: {
      version: 8,
      sources: { shapes: { type: 'geojson', data: { type: 'FeatureCollection', features } } },
      layers: [
        { id: 'sea', type: 'background', paint: { 'background-color': '#cde' } },
        {
          id: 'fill',
          type: 'fill',
          ...only('Polygon'),
          paint: { 'fill-color': '#088', 'fill-opacity': 0.8 },
        },
        {
          id: 'line',
          type: 'line',
          ...only('LineString'),
          paint: { 'line-color': '#f40', 'line-width': 6 },
        },
        {
          id: 'dot',
          type: 'circle',
          ...only('Point'),
          paint: { 'circle-color': '#60c', 'circle-radius': 12 },
        },
      ],
    },
  });
  await new Promise((resolve, reject) => {
    map.once('idle', resolve);
    map.on('error', (event) => reject(event.error));
  });
  return map.getCanvas();
}
