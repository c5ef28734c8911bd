/** `navigator.gpu` and WebGPU's classes, none of which is loaded until one is used. */
import { contextOptions } from '../options.ts';
import { createGpu, GLOBALS } from '../webgpu/api.ts';
import type { Page } from './page.ts';

/** What follows `GPU` in each name. */
const SUFFIXES = [
  ...['', 'Adapter', 'AdapterInfo', 'SupportedFeatures', 'SupportedLimits'],
  ...['Device', 'DeviceLostInfo', 'Queue', 'QuerySet', 'CanvasContext'],
  ...['Buffer', 'Texture', 'TextureView', 'ExternalTexture', 'Sampler'],
  ...['BindGroup', 'BindGroupLayout', 'PipelineLayout', 'ComputePipeline', 'RenderPipeline'],
  ...['ShaderModule', 'CompilationInfo', 'CompilationMessage'],
  ...['CommandBuffer', 'CommandEncoder', 'ComputePassEncoder', 'RenderPassEncoder'],
  ...['RenderBundle', 'RenderBundleEncoder'],
  ...['Error', 'InternalError', 'OutOfMemoryError', 'ValidationError'],
  ...['PipelineError', 'UncapturedErrorEvent'],
  ...['BufferUsage', 'ColorWrite', 'MapMode', 'ShaderStage', 'TextureUsage'],
];

/** A page that has a WebGPU already keeps it. */
export function installWebGpu(page: Page): void {
  const { navigator } = page.scope;
  if (!navigator || navigator.gpu) return;
  page.defineLazily('gpu', () => createGpu(() => contextOptions()), [navigator]);
  for (const name of ['WGSLLanguageFeatures', ...SUFFIXES.map((suffix) => `GPU${suffix}`)]) {
    page.provide(name, () => Reflect.get(GLOBALS, name));
  }
}
