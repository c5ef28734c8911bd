export * from './geometry.js';
export * from './lights.js';
export * from './materials.js';
export * from './targets.js';
export * from './textures.js';
