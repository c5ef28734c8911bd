import { WORD_BYTES } from '../../wasm/index.ts';
import { RENDERER_LIMITS, type TextureBinding } from '../commands.ts';
import type { Engine } from '../engine.ts';
import { LEVEL, TEXEL_STEPS, TEXTURE } from '../layouts.ts';
import type { Batch } from './batch.ts';

const NO_LOD_LIMIT = 1000;

/** Whether a command that is still queued writes any of it. */
export function isBeingWritten(batch: Batch, binding: TextureBinding): boolean {
  if (batch.textures.has(binding)) return false;
  return binding.levels.some((layers) =>
    layers.some(({ storage }) => storage.writtenIn === batch.serial),
  );
}

/** Gives the address of its `TEXTURE` record, which is written once in a batch. */
export function recordTexture({ batch, heap }: Engine, binding: TextureBinding): number {
  const known = batch.textures.get(binding);
  if (known !== undefined) return known;

  const { levels, sampler } = binding;
  const addresses = levels.map((layers) =>
    layers.map(({ storage, offset }) => {
      storage.describedIn = batch.serial;
      return batch.input(storage) + offset;
    }),
  );
  const record = batch.reserve(TEXTURE.bytes + levels.length * LEVEL.bytes);
  const { ints, floats } = heap;
  ints[(record + TEXTURE.levels) >> 2] = levels.length;
  ints[(record + TEXTURE.samples) >> 2] = levels[0][0].samples;
  floats[(record + TEXTURE.minLod) >> 2] = sampler.minLod ?? -NO_LOD_LIMIT;
  floats[(record + TEXTURE.maxLod) >> 2] = sampler.maxLod ?? NO_LOD_LIMIT;
  floats[(record + TEXTURE.anisotropy) >> 2] = Math.min(
    sampler.maxAnisotropy ?? 1,
    RENDERER_LIMITS.anisotropy,
  );
  floats.set(sampler.borderColor ?? [0, 0, 0, 0], (record + TEXTURE.border) >> 2);

  for (const [index, layers] of levels.entries()) {
    const { width, height, pitch, byteLength } = layers[0];
    const level = record + TEXTURE.bytes + index * LEVEL.bytes;
    const layerTable = batch.reserve(layers.length * WORD_BYTES);
    ints.set(addresses[index], layerTable >> 2);
    ints[(level + LEVEL.address) >> 2] = addresses[index][0];
    ints[(level + LEVEL.width) >> 2] = width;
    ints[(level + LEVEL.height) >> 2] = height;
    ints[(level + LEVEL.layers) >> 2] = layers.length;
    ints[(level + LEVEL.layerTable) >> 2] = layerTable;
    ints[(level + LEVEL.layerBytes) >> 2] = byteLength;
    ints[(level + LEVEL.pitch) >> 2] = pitch;
    floats[(level + LEVEL.scaleX) >> 2] = width * TEXEL_STEPS;
    floats[(level + LEVEL.scaleY) >> 2] = height * TEXEL_STEPS;
    floats[(level + LEVEL.lastCentreX) >> 2] = (width - 0.5) * TEXEL_STEPS;
    floats[(level + LEVEL.lastCentreY) >> 2] = (height - 0.5) * TEXEL_STEPS;
  }
  batch.textures.set(binding, record);
  return record;
}
