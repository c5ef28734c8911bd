// A scene is { name, width, height, about, webgl?: 2, setup(gl, kit) }, and setup returns the
// function that draws one frame. Every frame is the same picture, so implementations can be
// compared by pixel.

const scenes = [
  {
    name: 'state-calls',
    width: 64,
    height: 64,
    about: '20,000 rounds of scissor, enable, disable and isEnabled, with queries every 100',
    setup: (gl) => () => {
      for (let i = 0; i < 20000; i++) {
        gl.enable(gl.SCISSOR_TEST);
        gl.scissor(i & 31, i & 15, 16, 16);
        if (i % 100 === 0 && (gl.getParameter(gl.SCISSOR_BOX)[0] !== (i & 31) || gl.getError()))
          throw new Error('wrong state');
        gl.disable(gl.SCISSOR_TEST);
        if (gl.isEnabled(gl.SCISSOR_TEST)) throw new Error('wrong state');
      }
      gl.clearColor(0, 1, 0, 1);
      gl.clear(gl.COLOR_BUFFER_BIT);
    },
  },
  {
    name: 'scissor-clears',
    width: 1280,
    height: 720,
    about: '2,000 scissored clears of colour and depth, some past the edges',
    setup: (gl, kit) => () => {
      const random = kit.random(1);
      const upTo = (limit) => Math.floor(random() * limit);
      gl.enable(gl.SCISSOR_TEST);
      for (let i = 0; i < 2000; i++) {
        gl.scissor(upTo(1340) - 60, upTo(780) - 60, upTo(160), upTo(160));
        gl.clearColor(upTo(256) / 255, upTo(256) / 255, upTo(256) / 255, 1);
        gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      }
    },
  },
  {
    name: 'scissored-ui',
    width: 1280,
    height: 720,
    about:
      '2,000 draw calls: a blended, textured 64x48 panel each, with its own scissor box and uniforms',
    setup(gl, kit) {
      const program = kit.program(
        gl,
        `attribute vec2 position; uniform vec4 box; varying vec2 uv;
         void main() {
           uv = position * .5 + .5;
           gl_Position = vec4((box.xy + uv * box.zw) / vec2(640., 360.) - 1., 0., 1.);
         }`,
        `uniform sampler2D image; uniform vec4 tint; varying vec2 uv;
         void main() {
           gl_FragColor = texture2D(image, uv) * tint;
         }`,
      );
      kit.square(gl, program);
      kit.texture(gl, 64, 64, kit.pattern(64));
      const [box, tint] = ['box', 'tint'].map((name) => gl.getUniformLocation(program, name));
      gl.enable(gl.BLEND);
      gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
      return () => {
        const random = kit.random(2);
        gl.disable(gl.SCISSOR_TEST);
        gl.clearColor(0.2, 0.2, 0.2, 1);
        gl.clear(gl.COLOR_BUFFER_BIT);
        gl.enable(gl.SCISSOR_TEST);
        for (let i = 0; i < 2000; i++) {
          const x = Math.floor(random() * 1216),
            y = Math.floor(random() * 672);
          gl.scissor(x + 3, y + 5, 50, 40);
          gl.uniform4f(box, x, y, 64, 48);
          gl.uniform4f(tint, random(), random(), random(), 1);
          gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
        }
      };
    },
  },
  {
    name: 'blended-layers',
    width: 1280,
    height: 720,
    about: '8 full-screen layers, bilinear texture, alpha blending',
    setup(gl, kit) {
      const program = kit.program(
        gl,
        kit.fullScreen,
        `uniform sampler2D image; uniform vec3 move; varying vec2 uv;
         void main() {
           gl_FragColor = texture2D(image, uv * move.z + move.xy);
         }`,
      );
      kit.square(gl, program);
      kit.texture(gl, 512, 512, kit.pattern(512), gl.LINEAR, gl.REPEAT);
      const move = gl.getUniformLocation(program, 'move');
      gl.enable(gl.BLEND);
      gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
      return () => {
        gl.clear(gl.COLOR_BUFFER_BIT);
        for (let i = 0; i < 8; i++) {
          gl.uniform3f(move, i * 0.13, i * 0.07, 0.6 + i * 0.1);
          gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
        }
      };
    },
  },
  {
    name: 'lit-mesh',
    width: 1280,
    height: 720,
    about: 'an indexed torus of 125,000 triangles, depth test, culling, lighting per pixel',
    setup(gl, kit) {
      const program = kit.program(
        gl,
        `attribute vec3 position, normal; uniform mat3 turn; varying vec3 facing, place;
         void main() {
           facing = turn * normal; place = turn * position - vec3(0., 0., 3.2);
           gl_Position = vec4(place.x * 1.125, place.y * 2., -1.2 * place.z - 2.2, -place.z);
         }`,
        `varying vec3 facing, place;
         void main() {
           vec3 n = normalize(facing), l = normalize(vec3(2., 3., 1.) - place);
           vec3 h = normalize(l - normalize(place));
           gl_FragColor = vec4(vec3(.9, .5, .2) * (.15 + max(dot(n, l), 0.))
             + pow(max(dot(n, h), 0.), 40.), 1.);
         }`,
      );
      const steps = 250,
        positions = [],
        normals = [],
        indices = [];
      for (let i = 0; i <= steps; i++) {
        for (let j = 0; j <= steps; j++) {
          const u = (i / steps) * 2 * Math.PI,
            v = (j / steps) * 2 * Math.PI,
            at = i * (steps + 1) + j;
          const normal = [Math.cos(v) * Math.cos(u), Math.cos(v) * Math.sin(u), Math.sin(v)];
          normals.push(...normal);
          positions.push(
            Math.cos(u) + normal[0] * 0.45,
            Math.sin(u) + normal[1] * 0.45,
            normal[2] * 0.45,
          );
          if (i < steps && j < steps)
            indices.push(at, at + steps + 1, at + 1, at + 1, at + steps + 1, at + steps + 2);
        }
      }
      kit.attribute(gl, program, 'position', 3, positions);
      kit.attribute(gl, program, 'normal', 3, normals);
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint16Array(indices), gl.STATIC_DRAW);
      gl.uniformMatrix3fv(
        gl.getUniformLocation(program, 'turn'),
        false,
        [1, 0, 0, 0, 0.6, -0.8, 0, 0.8, 0.6],
      );
      gl.enable(gl.DEPTH_TEST);
      gl.enable(gl.CULL_FACE);
      gl.clearColor(0, 0, 0, 1);
      return () => {
        gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
        gl.drawElements(gl.TRIANGLES, indices.length, gl.UNSIGNED_SHORT, 0);
      };
    },
  },
  {
    name: 'mipmapped-floor',
    width: 1280,
    height: 720,
    about: 'a plane in perspective, clipped at the near plane, trilinear filtering',
    setup(gl, kit) {
      const program = kit.program(
        gl,
        `attribute vec2 position; varying vec2 uv;
         void main() {
           uv = position * 6.;
           float depth = (position.y + .9) * 12.;
           gl_Position = vec4(position.x * 40., depth * .9 - 2.2, depth - .2, depth);
         }`,
        `uniform sampler2D image; varying vec2 uv;
         void main() {
           gl_FragColor = vec4(texture2D(image, uv).rgb, 1.);
         }`,
      );
      kit.square(gl, program);
      kit.texture(gl, 1024, 1024, kit.pattern(1024), gl.LINEAR_MIPMAP_LINEAR, gl.REPEAT);
      gl.generateMipmap(gl.TEXTURE_2D);
      gl.clearColor(0.4, 0.6, 0.8, 1);
      return () => {
        gl.clear(gl.COLOR_BUFFER_BIT);
        gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
      };
    },
  },
  {
    name: 'ray-march',
    width: 640,
    height: 360,
    about:
      'one heavy fragment shader: a loop of up to 48 steps with a break, function calls, sin and exp',
    setup(gl, kit) {
      const program = kit.program(
        gl,
        kit.fullScreen,
        `varying vec2 uv;
         float world(vec3 p) {
           return min(length(p - vec3(0., 0., 3.)) - 1.,
             p.y + 1. + .1 * sin(p.x * 3.) * sin(p.z * 3.));
         }
         void main() {
           vec3 ray = normalize(vec3((uv - .5) * vec2(1.78, 1.), .8));
           float t = 0.;
           for (int i = 0; i < 48; i++) {
             float d = world(ray * t);
             if (d < .002 || t > 20.) break;
             t += d;
           }
           vec3 p = ray * t; vec2 e = vec2(.01, 0.);
           vec3 n = normalize(vec3(world(p + e.xyy), world(p + e.yxy), world(p + e.yyx)) - world(p));
           gl_FragColor = vec4(mix(vec3(.4, .6, .8),
             vec3(.9, .8, .6) * max(dot(n, vec3(.5, .7, -.5)), .1), exp(-.02 * t * t)), 1.);
         }`,
      );
      kit.square(gl, program);
      return () => gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    },
  },
  {
    name: 'particles',
    width: 1280,
    height: 720,
    about: '50,000 round points of 4 to 8 pixels, added together',
    setup(gl, kit) {
      const program = kit.program(
        gl,
        `attribute vec3 position; varying float heat;
         void main() {
           heat = position.z;
           gl_PointSize = 4. + 4. * heat;
           gl_Position = vec4(position.xy, 0., 1.);
         }`,
        `varying float heat;
         void main() {
           gl_FragColor = vec4(vec3(heat, .4, 1. - heat) * max(.5 - length(gl_PointCoord - .5), 0.), 1.);
         }`,
      );
      const random = kit.random(3);
      kit.attribute(
        gl,
        program,
        'position',
        3,
        Array.from({ length: 150000 }, (_, i) => (i % 3 === 2 ? random() : random() * 1.9 - 0.95)),
      );
      gl.enable(gl.BLEND);
      gl.blendFunc(gl.ONE, gl.ONE);
      gl.clearColor(0, 0, 0, 1);
      return () => {
        gl.clear(gl.COLOR_BUFFER_BIT);
        gl.drawArrays(gl.POINTS, 0, 50000);
      };
    },
  },
  {
    name: 'two-pass-blur',
    width: 1280,
    height: 720,
    about: 'a 9-tap blur into a texture, then a second one out of it',
    setup(gl, kit) {
      const program = kit.program(
        gl,
        kit.fullScreen,
        `uniform sampler2D image; uniform vec2 stride; varying vec2 uv;
         void main() {
           vec4 sum = vec4(0.);
           for (int i = -4; i <= 4; i++)
             sum += texture2D(image, uv + stride * float(i)) * (5. - abs(float(i)));
           gl_FragColor = sum / 25.;
         }`,
      );
      kit.square(gl, program);
      const source = kit.texture(gl, 512, 512, kit.pattern(512));
      const between = kit.texture(gl, 1280, 720, null);
      const framebuffer = gl.createFramebuffer();
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, between, 0);
      const stride = gl.getUniformLocation(program, 'stride');
      return () => {
        for (const [target, image, x, y] of [
          [framebuffer, source, 2.5 / 1280, 0],
          [null, between, 0, 2.5 / 720],
        ]) {
          gl.bindFramebuffer(gl.FRAMEBUFFER, target);
          gl.bindTexture(gl.TEXTURE_2D, image);
          gl.uniform2f(stride, x, y);
          gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
        }
      };
    },
  },
];

module.exports = { scenes };
