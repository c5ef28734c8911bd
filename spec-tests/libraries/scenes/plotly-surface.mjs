// The plot makes its own canvas, which is returned.
import Plotly from 'plotly.js-dist-min';

const TEN = Array.from({ length: 10 }, (_, at) => at);

export default async function draw({ width, height }) {
  const container = document.body.appendChild(document.createElement('div'));
  const z = TEN.map((y) => TEN.map((x) => Math.sin(x / 2) * Math.cos(y / 3)));
  const hidden = { visible: false };
  const scene = { xaxis: hidden, yaxis: hidden, zaxis: hidden };
  const layout = { width, height, scene, margin: { l: 0, r: 0, t: 0, b: 0 } };
  const surface = { type: 'surface', z, showscale: false };
  await Plotly.newPlot(container, [surface], layout, { plotGlPixelRatio: 1 });
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  return container.querySelector('canvas');
}
