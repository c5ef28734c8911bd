import { forty } from '/workers/part.js';

const { Vector2 } = await import('three');
const data = await (await fetch(new URL('../data.json', import.meta.url))).json();
const tile = await (await fetch('https://tiles.test/1')).text();
postMessage([forty, new Vector2(3, 4).length(), data, tile]);
