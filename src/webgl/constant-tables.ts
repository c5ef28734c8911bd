/**
 * The constants by name. The build puts plain data here, since a module that is used as an object
 * would need a getter for each of its exports.
 */
import * as GL from './constants.ts';
import * as GL2 from './constants-2.ts';
import * as EXT from './extensions/constants.ts';

export const CONSTANTS = { ...GL };
export const CONSTANTS_2 = { ...GL2 };
export const EXTENSION_CONSTANTS = { ...EXT };
