import { Deck } from '@deck.gl/core';
import { BitmapLayer, ScatterplotLayer } from '@deck.gl/layers';

export default function draw(canvas, assetUrl) {
  return new Promise((resolve, reject) => {
    const layers = [
      new BitmapLayer({
        id: 'picture',
        image: assetUrl('checker.png'),
        bounds: [-20, -20, 10, 10],
      }),
      new ScatterplotLayer({
        id: 'dots',
        data: [
          [0, 0],
          [20, 20],
          [-25, 25],
        ],
        getPosition: (d) => d,
        getFillColor: [255, 0, 128, 200],
        getRadius: 20,
        radiusUnits: 'pixels',
      }),
    ];
    new Deck({
      canvas,
      width: canvas.width,
      height: canvas.height,
      layers,
      initialViewState: { longitude: 0, latitude: 0, zoom: 1 },
      onError: reject,
      onAfterRender: () => layers.every((layer) => layer.isLoaded) && resolve(),
    });
  });
}
