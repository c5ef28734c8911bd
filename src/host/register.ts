/** Importing this installs WebGL's global classes, and gives WebGL to the DOM's canvases. */
import { registerScope } from './dom/window.ts';

registerScope(globalThis);
