import * as gl from '../../src/opengl/index.ts';

/** Makes a new window and context current. `messages` collects what the errors say. */
export function open(width = 4, height = width, options = {}) {
  const window = gl.createWindow(width, height);
  const messages = [];
  const context = gl.createContext({ onError: (_, message) => messages.push(message), ...options });
  gl.makeCurrent(window, context);
  return { window, context, messages };
}

export function integers(name) {
  const values = [];
  gl.glGetIntegerv(name, values);
  return values;
}

export function clear(red, green, blue) {
  gl.glClearColor(red, green, blue, 1);
  gl.glClear(gl.GL_COLOR_BUFFER_BIT);
}

export function cover(red, green, blue) {
  gl.glColor3f(red, green, blue);
  gl.glRectf(-1, -1, 1, 1);
}
