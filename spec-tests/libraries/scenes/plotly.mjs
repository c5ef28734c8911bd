// The plot makes its own canvases, and the one with the points is returned.
import Plotly from 'plotly.js-dist-min';

export default async function draw({ width, height }) {
  const container = document.body.appendChild(document.createElement('div'));
  const x = Array.from({ length: 30 }, (_, at) => at);
  const trace = { type: 'scattergl', mode: 'lines+markers', x, y: x.map((at) => Math.sin(at / 4)) };
  const margin = { l: 10, r: 10, t: 10, b: 10 };
  const axes = { xaxis: { visible: false }, yaxis: { visible: false } };
  await Plotly.newPlot(
    container,
    [trace],
    { width, height, margin, ...axes },
    { plotGlPixelRatio: 1 },
  );
  return container.querySelector('.gl-canvas-context');
}
