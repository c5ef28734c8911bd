// The sketch makes its own canvas, which is returned.
import p5 from 'p5';

export default function draw(canvas, assetUrl) {
  return new Promise((resolve, reject) => {
    new p5((sketch) => {
      let picture;
      sketch.setup = async () => {
        sketch.createCanvas(canvas.width, canvas.height, sketch.WEBGL);
        picture = await sketch.loadImage(assetUrl('checker.png'), undefined, reject);
        sketch.noLoop();
      };
      sketch.draw = () => {
        sketch.background(32, 64, 96);
        sketch.noStroke();
        sketch.rotateX(0.5);
        sketch.rotateY(0.7);
        sketch.texture(picture);
        sketch.box(120);
        resolve(sketch.canvas);
      };
    });
  });
}
