/** Importing this installs WebGL's global classes, and gives WebGL to the DOM's canvases. */
import { register } from './dom.ts';

register(globalThis);
