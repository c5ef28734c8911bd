// The renderer makes its own canvas, which is returned.
import Graph from 'graphology';
import Sigma from 'sigma';

export default async function draw(canvas) {
  const container = document.body.appendChild(document.createElement('div'));
  container.style.cssText = `width:${canvas.width}px;height:${canvas.height}px`;
  const graph = new Graph();
  graph.addNode('a', { x: 0, y: 0, size: 15, color: '#d33', label: 'One' });
  graph.addNode('b', { x: 100, y: 30, size: 10, color: '#38c' });
  graph.addNode('c', { x: 40, y: 100, size: 20, color: '#3a5' });
  graph.addEdge('a', 'b', { size: 4, color: '#444' });
  graph.addEdge('b', 'c', { size: 4, color: '#444' });
  new Sigma(graph, container).refresh();
  return container.querySelector('canvas');
}
