/** `glBegin`, `glEnd` and the attributes of the vertices between them. */
import type { Numbers } from '../../shader/fixed-function/index.ts';
import { command, vertexCommand } from '../command.ts';
import * as C from '../constants.ts';
import type { State } from '../context.ts';
import {
  BYTE,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  readArray,
  SHORT,
  UBYTE,
  UINT,
  USHORT,
} from '../data-types.ts';
import { ATTRIBUTES, type Attribute, completed } from '../draw/attributes.ts';
import { Batch } from '../draw/batch.ts';
import { drawBatch } from '../draw/draw.ts';
import { modeOf } from '../draw/primitives.ts';
import { invalidOperation } from '../errors.ts';

export const glBegin = command('glBegin', (state, mode: number) => {
  modeOf(mode);
  state.primitive = { mode, batch: new Batch() };
});

export const glEnd = vertexCommand('glEnd', (state) => {
  const { primitive } = state;
  if (!primitive) throw invalidOperation('there has been no glBegin');
  state.primitive = null;
  drawBatch(state, primitive.mode, primitive.batch, null);
});

interface Components {
  1: [x: number];
  2: [x: number, y: number];
  3: [x: number, y: number, z: number];
  4: [x: number, y: number, z: number, w: number];
}

/** Makes the two forms of a command: one takes numbers, and the other an array of them. */
function forms(stem: string, attribute: Attribute) {
  return <Size extends keyof Components>(
    size: Size,
    type: DataType,
  ): [(...components: Components[Size]) => void, (components: ArrayLike<number>) => void] => {
    const name = `${stem}${size}${type.suffix}`;
    const give = (state: State, components: ArrayLike<number>) =>
      attribute.give(state, completed(attribute, type, readArray(components, size, type)));
    return [
      vertexCommand(name, (state, ...components: Components[Size]) => give(state, components)),
      vertexCommand(`${name}v`, give),
    ];
  };
}

const vertex = forms('glVertex', ATTRIBUTES.position);
const color = forms('glColor', ATTRIBUTES.color);
const normal = forms('glNormal', ATTRIBUTES.normal);
const coordinates = forms('glTexCoord', ATTRIBUTES.coordinates);

export const [glVertex2s, glVertex2sv] = vertex(2, SHORT);
export const [glVertex2i, glVertex2iv] = vertex(2, INT);
export const [glVertex2f, glVertex2fv] = vertex(2, FLOAT);
export const [glVertex2d, glVertex2dv] = vertex(2, DOUBLE);
export const [glVertex3s, glVertex3sv] = vertex(3, SHORT);
export const [glVertex3i, glVertex3iv] = vertex(3, INT);
export const [glVertex3f, glVertex3fv] = vertex(3, FLOAT);
export const [glVertex3d, glVertex3dv] = vertex(3, DOUBLE);
export const [glVertex4s, glVertex4sv] = vertex(4, SHORT);
export const [glVertex4i, glVertex4iv] = vertex(4, INT);
export const [glVertex4f, glVertex4fv] = vertex(4, FLOAT);
export const [glVertex4d, glVertex4dv] = vertex(4, DOUBLE);

export const [glColor3b, glColor3bv] = color(3, BYTE);
export const [glColor3ub, glColor3ubv] = color(3, UBYTE);
export const [glColor3s, glColor3sv] = color(3, SHORT);
export const [glColor3us, glColor3usv] = color(3, USHORT);
export const [glColor3i, glColor3iv] = color(3, INT);
export const [glColor3ui, glColor3uiv] = color(3, UINT);
export const [glColor3f, glColor3fv] = color(3, FLOAT);
export const [glColor3d, glColor3dv] = color(3, DOUBLE);
export const [glColor4b, glColor4bv] = color(4, BYTE);
export const [glColor4ub, glColor4ubv] = color(4, UBYTE);
export const [glColor4s, glColor4sv] = color(4, SHORT);
export const [glColor4us, glColor4usv] = color(4, USHORT);
export const [glColor4i, glColor4iv] = color(4, INT);
export const [glColor4ui, glColor4uiv] = color(4, UINT);
export const [glColor4f, glColor4fv] = color(4, FLOAT);
export const [glColor4d, glColor4dv] = color(4, DOUBLE);

export const [glNormal3b, glNormal3bv] = normal(3, BYTE);
export const [glNormal3s, glNormal3sv] = normal(3, SHORT);
export const [glNormal3i, glNormal3iv] = normal(3, INT);
export const [glNormal3f, glNormal3fv] = normal(3, FLOAT);
export const [glNormal3d, glNormal3dv] = normal(3, DOUBLE);

export const [glTexCoord1s, glTexCoord1sv] = coordinates(1, SHORT);
export const [glTexCoord1i, glTexCoord1iv] = coordinates(1, INT);
export const [glTexCoord1f, glTexCoord1fv] = coordinates(1, FLOAT);
export const [glTexCoord1d, glTexCoord1dv] = coordinates(1, DOUBLE);
export const [glTexCoord2s, glTexCoord2sv] = coordinates(2, SHORT);
export const [glTexCoord2i, glTexCoord2iv] = coordinates(2, INT);
export const [glTexCoord2f, glTexCoord2fv] = coordinates(2, FLOAT);
export const [glTexCoord2d, glTexCoord2dv] = coordinates(2, DOUBLE);
export const [glTexCoord3s, glTexCoord3sv] = coordinates(3, SHORT);
export const [glTexCoord3i, glTexCoord3iv] = coordinates(3, INT);
export const [glTexCoord3f, glTexCoord3fv] = coordinates(3, FLOAT);
export const [glTexCoord3d, glTexCoord3dv] = coordinates(3, DOUBLE);
export const [glTexCoord4s, glTexCoord4sv] = coordinates(4, SHORT);
export const [glTexCoord4i, glTexCoord4iv] = coordinates(4, INT);
export const [glTexCoord4f, glTexCoord4fv] = coordinates(4, FLOAT);
export const [glTexCoord4d, glTexCoord4dv] = coordinates(4, DOUBLE);

function drawRect(state: State, [x1, y1]: Numbers, [x2, y2]: Numbers): void {
  const batch = new Batch();
  batch.add(state.variables, [x1, y1, 0, 1]);
  batch.add(state.variables, [x2, y1, 0, 1]);
  batch.add(state.variables, [x2, y2, 0, 1]);
  batch.add(state.variables, [x1, y2, 0, 1]);
  drawBatch(state, C.GL_POLYGON, batch, null);
}

function rect(type: DataType) {
  const draw = (state: State, corner: ArrayLike<number>, opposite: ArrayLike<number>) =>
    drawRect(state, readArray(corner, 2, type), readArray(opposite, 2, type));
  return [
    command(`glRect${type.suffix}`, (state, x1: number, y1: number, x2: number, y2: number) =>
      draw(state, [x1, y1], [x2, y2]),
    ),
    command(`glRect${type.suffix}v`, draw),
  ] as const;
}

export const [glRects, glRectsv] = rect(SHORT);
export const [glRecti, glRectiv] = rect(INT);
export const [glRectf, glRectfv] = rect(FLOAT);
export const [glRectd, glRectdv] = rect(DOUBLE);
