// Computation, long arithmetic and WebGL 2. They have the form of the scenes in scenes.cjs.

function clampedTexture(gl, target, filter) {
  const texture = gl.createTexture();
  gl.bindTexture(target, texture);
  for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
    gl.texParameteri(target, name, filter);
  for (const name of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T])
    gl.texParameteri(target, name, gl.CLAMP_TO_EDGE);
  return texture;
}

// A rolling sheet of side x side squares, as a vertex array. It returns the function that draws it.
function sheet(gl, side) {
  const points = [];
  const indices = [];
  for (let i = 0; i <= side; i++) {
    for (let j = 0; j <= side; j++) {
      const at = i * (side + 1) + j;
      points.push((i / side) * 2 - 1, (j / side) * 2 - 1);
      if (i < side && j < side)
        indices.push(at, at + side + 1, at + 1, at + 1, at + side + 1, at + side + 2);
    }
  }
  const array = gl.createVertexArray();
  gl.bindVertexArray(array);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(points), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint16Array(indices), gl.STATIC_DRAW);
  gl.bindVertexArray(null);
  return () => {
    gl.bindVertexArray(array);
    gl.drawElements(gl.TRIANGLES, indices.length, gl.UNSIGNED_SHORT, 0);
    gl.bindVertexArray(null);
  };
}

const hills = (clipPosition) => `#version 300 es
  in vec2 position; out vec3 place, normal;
  void main() {
    vec2 p = position * 7.;
    place = vec3(position, .15 * sin(p.x) * cos(p.y));
    normal = vec3(-cos(p.x) * cos(p.y), sin(p.x) * sin(p.y), 1.);
    gl_Position = vec4(${clipPosition}, 1.);
  }`;
const HILLS = hills('place.x * 1.1, place.y * 1.2 + place.z, place.y * .5');
const HILLS_FROM_LIGHT = hills('place.x * .5 + place.z, place.y, place.x * .5 - place.z * .25');

const heavyScenes = [
  {
    name: 'matrix-product',
    width: 256,
    height: 256,
    about: 'as gpu.js computes: a loop of 256 rounds, with two float lookups at computed indices',
    setup(gl, kit) {
      gl.getExtension('OES_texture_float');
      const program = kit.program(
        gl,
        kit.fullScreen,
        `uniform sampler2D a, b; uniform int size;
         float at(sampler2D matrix, int row, int column) {
           int index = row * size + column, texel = index / 4;
           int channel = index - texel * 4, y = texel / 128;
           vec4 four = texture2D(matrix, (vec2(texel - y * 128, y) + .5) / 128.);
           return channel == 0 ? four.r : channel == 1 ? four.g : channel == 2 ? four.b : four.a;
         }
         void main() {
           ivec2 cell = ivec2(gl_FragCoord.xy);
           float sum = 0.;
           for (int k = 0; k < 256; k++) sum += at(a, cell.y, k) * at(b, k, cell.x);
           gl_FragColor = vec4(vec3(sum / 12. + .5), 1.);
         }`,
      );
      kit.square(gl, program);
      const random = kit.random(11);
      for (const [unit, name] of ['a', 'b'].entries()) {
        gl.activeTexture(gl.TEXTURE0 + unit);
        clampedTexture(gl, gl.TEXTURE_2D, gl.NEAREST);
        gl.texImage2D(
          gl.TEXTURE_2D,
          0,
          gl.RGBA,
          128,
          128,
          0,
          gl.RGBA,
          gl.FLOAT,
          Float32Array.from({ length: 65536 }, () => random() - 0.5),
        );
        gl.uniform1i(gl.getUniformLocation(program, name), unit);
      }
      gl.uniform1i(gl.getUniformLocation(program, 'size'), 256);
      return () => gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    },
  },
  {
    name: 'warped-noise',
    width: 640,
    height: 480,
    about: 'all arithmetic: three sums of five octaves of value noise',
    setup(gl, kit) {
      kit.square(
        gl,
        kit.program(
          gl,
          kit.fullScreen,
          `varying vec2 uv;
         float hash(vec2 p) {
           return .5 + .5 * sin(mod(p.x * p.x * 7. + p.y * 13. + p.x * p.y * 3., 64.));
         }
         float noise(vec2 p) {
           vec2 i = floor(p), f = smoothstep(0., 1., p - i);
           return mix(mix(hash(i), hash(i + vec2(1., 0.)), f.x),
             mix(hash(i + vec2(0., 1.)), hash(i + 1.), f.x), f.y);
         }
         float octaves(vec2 p) {
           float sum = 0., weight = .5;
           for (int i = 0; i < 5; i++) { sum += weight * noise(p); p = p.yx * 2. + 1.; weight *= .5; }
           return sum;
         }
         void main() {
           vec2 warp = vec2(octaves(uv * 4.), octaves(uv * 4. + 3.));
           gl_FragColor = vec4(warp, octaves(uv * 3. + warp), 1.);
         }`,
        ),
      );
      return () => gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    },
  },
  {
    name: 'deferred-lights',
    width: 960,
    height: 540,
    webgl: 2,
    about: 'two half-float targets, then texelFetch and 16 lights from a uniform block',
    setup(gl, kit) {
      gl.getExtension('EXT_color_buffer_float');
      const geometry = kit.program(
        gl,
        HILLS,
        `in vec3 place, normal;
         layout(location = 0) out vec4 where;
         layout(location = 1) out vec4 facing;
         void main() { where = vec4(place, 1.); facing = vec4(normalize(normal), 0.); }`,
      );
      const lighting = kit.program(
        gl,
        kit.fullScreen300,
        `uniform highp sampler2D places, normals; out vec4 color;
         struct Light { vec4 place, tint; };
         layout(std140) uniform Lights { Light lights[16]; };
         uniform int count;
         void main() {
           vec3 place = texelFetch(places, ivec2(gl_FragCoord.xy), 0).xyz;
           vec3 normal = texelFetch(normals, ivec2(gl_FragCoord.xy), 0).xyz, sum = vec3(0.);
           for (int i = 0; i < count; i++) {
             vec3 way = lights[i].place.xyz - place;
             sum += lights[i].tint.rgb * max(dot(normal, normalize(way)), 0.)
               / (1. + 20. * dot(way, way));
           }
           color = vec4(sum, 1.);
         }`,
      );
      kit.square(gl, lighting);
      gl.uniform1i(gl.getUniformLocation(lighting, 'normals'), 1);
      gl.uniform1i(gl.getUniformLocation(lighting, 'count'), 16);
      const random = kit.random(12);
      const lights = Array.from({ length: 16 }, () => [
        random() * 2 - 1,
        random() * 2 - 1,
        0.35,
        0,
        random(),
        random(),
        random(),
        0,
      ]);
      gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, gl.createBuffer());
      gl.bufferData(gl.UNIFORM_BUFFER, new Float32Array(lights.flat()), gl.STATIC_DRAW);
      const buffers = gl.createFramebuffer();
      gl.bindFramebuffer(gl.FRAMEBUFFER, buffers);
      for (const unit of [0, 1]) {
        gl.activeTexture(gl.TEXTURE0 + unit);
        const texture = clampedTexture(gl, gl.TEXTURE_2D, gl.NEAREST);
        gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA16F, 960, 540);
        gl.framebufferTexture2D(
          gl.FRAMEBUFFER,
          gl.COLOR_ATTACHMENT0 + unit,
          gl.TEXTURE_2D,
          texture,
          0,
        );
      }
      gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT0 + 1]);
      const drawHills = sheet(gl, 64);
      return () => {
        gl.bindFramebuffer(gl.FRAMEBUFFER, buffers);
        gl.useProgram(geometry);
        gl.clear(gl.COLOR_BUFFER_BIT);
        drawHills();
        gl.bindFramebuffer(gl.FRAMEBUFFER, null);
        gl.useProgram(lighting);
        gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
      };
    },
  },
  {
    name: 'volume',
    width: 400,
    height: 400,
    webgl: 2,
    about: 'rays through a filtered 3D texture, in a loop that ends early',
    setup(gl, kit) {
      kit.square(
        gl,
        kit.program(
          gl,
          kit.fullScreen300,
          `uniform highp sampler3D density; in vec2 uv; out vec4 color;
         void main() {
           vec3 at = vec3(uv, 0.), step = vec3((uv - .5) * .3, 1.) / 48.;
           color = vec4(0.);
           while (at.z < 1. && color.a < .99) {
             float here = textureLod(density, at, 0.).r * .12;
             color += (1. - color.a) * here * vec4(at, 1.);
             at += step;
           }
         }`,
        ),
      );
      clampedTexture(gl, gl.TEXTURE_3D, gl.LINEAR);
      const cells = Uint8Array.from(
        { length: 64 ** 3 },
        (_, i) =>
          255 *
          Math.max(
            0,
            Math.sin((i & 63) / 5) * Math.sin(((i >> 6) & 63) / 7) * Math.cos((i >> 12) / 9),
          ),
      );
      gl.texImage3D(gl.TEXTURE_3D, 0, gl.R8, 64, 64, 64, 0, gl.RED, gl.UNSIGNED_BYTE, cells);
      return () => gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    },
  },
  {
    name: 'shadows-msaa',
    width: 960,
    height: 540,
    webgl: 2,
    about: 'a depth pass, nine shadow comparisons a pixel into four samples, and a blit',
    setup(gl, kit) {
      const caster = kit.program(gl, HILLS_FROM_LIGHT, 'void main() {}');
      const lit = kit.program(
        gl,
        HILLS,
        `uniform highp sampler2DShadow shadow; in vec3 place, normal; out vec4 color;
         void main() {
           vec3 seen = vec3(place.x * .5 + place.z, place.y,
             place.x * .5 - place.z * .25 - .02) * .5 + .5;
           float light = 0.;
           for (int i = 0; i < 9; i++)
             light += texture(shadow, seen + vec3(i % 3 - 1, i / 3 - 1, 0) / 1024.) / 9.;
           color = vec4(vec3(.3, .6, .4) * (.4 + light * normalize(normal).z), 1.);
         }`,
      );
      const [shadows, samples] = [gl.createFramebuffer(), gl.createFramebuffer()];
      gl.bindFramebuffer(gl.FRAMEBUFFER, shadows);
      const depth = clampedTexture(gl, gl.TEXTURE_2D, gl.LINEAR);
      gl.texStorage2D(gl.TEXTURE_2D, 1, gl.DEPTH_COMPONENT24, 1024, 1024);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, depth, 0);
      gl.bindFramebuffer(gl.FRAMEBUFFER, samples);
      for (const [format, point] of [
        [gl.RGBA8, gl.COLOR_ATTACHMENT0],
        [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT],
      ]) {
        const buffer = gl.createRenderbuffer();
        gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
        gl.renderbufferStorageMultisample(gl.RENDERBUFFER, 4, format, 960, 540);
        gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, buffer);
      }
      const drawHills = sheet(gl, 96);
      gl.enable(gl.DEPTH_TEST);
      return () => {
        for (const [target, program, width, height] of [
          [shadows, caster, 1024, 1024],
          [samples, lit, 960, 540],
        ]) {
          gl.bindFramebuffer(gl.FRAMEBUFFER, target);
          gl.viewport(0, 0, width, height);
          gl.useProgram(program);
          gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
          drawHills();
        }
        gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
        gl.blitFramebuffer(0, 0, 960, 540, 0, 0, 960, 540, gl.COLOR_BUFFER_BIT, gl.NEAREST);
        gl.bindFramebuffer(gl.FRAMEBUFFER, null);
      };
    },
  },
  {
    name: 'feedback-particles',
    width: 800,
    height: 600,
    webgl: 2,
    about: 'eight steps of 100,000 particles by transform feedback, then a tenth of them as points',
    setup(gl, kit) {
      const count = 100000;
      const move = kit.program(
        gl,
        `#version 300 es
         in vec4 position; out vec4 next;
         void main() {
           vec2 speed = position.zw * .95
             + .01 * vec2(-position.y, position.x) / (.3 + length(position.xy));
           next = vec4(position.xy + speed, speed);
         }`,
        'void main() {}',
        ['next'],
      );
      const show = kit.program(
        gl,
        `#version 300 es
         in vec4 position;
         void main() {
           vec2 pixel = floor(position.xy * vec2(300., 225.)) + .5;
           gl_Position = vec4(pixel / vec2(400., 300.), 0., 1.);
           gl_PointSize = 3.;
         }`,
        'out vec4 color; void main() { color = vec4(1., .7, .2, 1.); }',
      );
      const random = kit.random(13);
      const start = Float32Array.from({ length: count * 4 }, (_, i) =>
        i & 2 ? 0 : random() * 2 - 1,
      );
      const buffers = [0, 1, 2].map(() => {
        const buffer = gl.createBuffer();
        gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
        gl.bufferData(gl.ARRAY_BUFFER, start, gl.DYNAMIC_COPY);
        return buffer;
      });
      const read = (buffer) => {
        gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
        gl.vertexAttribPointer(0, 4, gl.FLOAT, false, 0, 0);
      };
      gl.enableVertexAttribArray(0);
      return () => {
        gl.useProgram(move);
        gl.enable(gl.RASTERIZER_DISCARD);
        for (let step = 0; step < 8; step++) {
          read(buffers[step ? (step + 1) % 2 : 2]);
          gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffers[step % 2]);
          gl.beginTransformFeedback(gl.POINTS);
          gl.drawArrays(gl.POINTS, 0, count);
          gl.endTransformFeedback();
          gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, null);
        }
        gl.disable(gl.RASTERIZER_DISCARD);
        gl.useProgram(show);
        read(buffers[1]);
        gl.clear(gl.COLOR_BUFFER_BIT);
        gl.drawArrays(gl.POINTS, 0, count / 10);
      };
    },
  },
];

module.exports = { heavyScenes };
