const accessors = (...names: string[]) => names.map((name) => `Set${name} Get${name}`).join(' ');

const SHADER_CONSTANTS = ['Vertex', 'Pixel'].flatMap((stage) =>
  ['F', 'I', 'B'].map((type) => `${stage}ShaderConstant${type}`),
);

/** The rest of `IDirect3DDevice9`, by the feature that each method needs. */
export const MISSING_METHODS = {
  'programmable shaders': `CreateVertexShader CreatePixelShader ${accessors(...SHADER_CONSTANTS)}`,
  'vertex declarations': `CreateVertexDeclaration ${accessors('VertexDeclaration')}`,
  instancing: accessors('StreamSourceFreq'),
  'software vertex processing': `ProcessVertices ${accessors('SoftwareVertexProcessing', 'ClipStatus')}`,
  patches: `DrawRectPatch DrawTriPatch DeletePatch ${accessors('NPatchMode')}`,
  'cube and volume textures': 'CreateCubeTexture CreateVolumeTexture',
  palettes: accessors('PaletteEntries', 'CurrentTexturePalette'),
  'scaled copies': 'StretchRect',
  queries: 'CreateQuery',
  'swap chains': 'CreateAdditionalSwapChain GetSwapChain GetNumberOfSwapChains GetFrontBufferData',
  'a display': `GetDisplayMode GetRasterStatus SetDialogBoxMode ${accessors('GammaRamp')}`,
  'a cursor': 'SetCursorProperties SetCursorPosition ShowCursor',
  'resource management': 'GetAvailableTextureMem EvictManagedResources',
  'links to owners': 'GetDirect3D GetCreationParameters',
};
