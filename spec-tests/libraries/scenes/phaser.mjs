import * as library from 'phaser';

const Phaser = library.Game ? library : library.default;

export default function draw(canvas, assetUrl) {
  return new Promise((resolve) => {
    new Phaser.Game({
      type: Phaser.WEBGL,
      canvas,
      width: canvas.width,
      height: canvas.height,
      backgroundColor: '#204060',
      banner: false,
      audio: { noAudio: true },
      scene: {
        preload() {
          this.load.image('checker', assetUrl('checker.png'));
        },
        create() {
          this.add.image(150, 150, 'checker').setScale(2).setRotation(0.3);
          this.add.circle(50, 50, 35, 0xde3249);
          this.game.events.once('postrender', () => {
            this.game.loop.stop();
            resolve();
          });
        },
      },
    });
  });
}
