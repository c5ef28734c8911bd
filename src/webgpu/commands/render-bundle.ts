import type { Core } from '../core.ts';
import {
  type Converted,
  dictionary,
  flag,
  LABELLED,
  labelled,
  nullable,
  optional,
  or,
  sequence,
  u32,
} from '../idl.ts';
import { DeviceObject } from '../object.ts';
import { checkPassLayout } from '../pipeline/outputs.ts';
import { requireFormatFeatures, textureFormat } from '../resources/formats.ts';
import { RenderEncoder, RenderRecording } from './render-encoder.ts';

export const bundleEncoderDescriptor = dictionary({
  ...LABELLED,
  colorFormats: sequence(nullable(textureFormat)),
  depthStencilFormat: optional(textureFormat),
  sampleCount: or(u32, 1),
  depthReadOnly: flag,
  stencilReadOnly: flag,
});

export class RenderBundle extends DeviceObject<RenderRecording> implements GPURenderBundle {
  declare readonly __brand: 'GPURenderBundle';
}

export class RenderBundleEncoder extends RenderEncoder implements GPURenderBundleEncoder {
  declare readonly __brand: 'GPURenderBundleEncoder';
  readonly #recording: RenderRecording;

  constructor(core: Core, given: Converted<typeof bundleEncoderDescriptor>) {
    const { colorFormats, depthStencilFormat: both, sampleCount } = given;
    requireFormatFeatures(core, [...colorFormats, both]);
    const recording = new RenderRecording(core);
    super(recording, given.label);
    this.#recording = recording;
    const passLayout = core.attempt('createRenderBundleEncoder', () =>
      checkPassLayout(core, colorFormats, both, sampleCount),
    );
    if (passLayout === null) recording.problem = 'the encoder is invalid';
    recording.shape = {
      passLayout: passLayout ?? '',
      depthReadOnly: given.depthReadOnly,
      stencilReadOnly: given.stencilReadOnly,
    };
  }

  finish(descriptor?: GPURenderBundleDescriptor): RenderBundle {
    const recording = this.#recording;
    const { label } = labelled(descriptor, 'finish: descriptor');
    return new RenderBundle(recording.core, label, recording.finish());
  }
}
