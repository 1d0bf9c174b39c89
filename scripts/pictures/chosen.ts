/** A lesson's id, and the heading of one of its steps. */
export type StepName = [lesson: string, heading: string];

/** The figures of the manual's pages. */
export const FIGURES: Record<string, StepName> = {
  'similar-triangles': ['pinhole', 'Divide by the distance'],
  derivation: ['squash-then-ortho', 'Squash'],
  weights: ['interpolation', 'On screen the areas differ'],
  'depth-steps': ['depth-precision', 'Far hardly matters'],
  'other-order': ['transform-order', 'Then the turn'],
  'shadow-test': ['shadow-maps', 'Compare'],
  footprint: ['texture-footprint', 'Two derivatives in the texture'],
};

/** The step that stands for each lesson on the course's page. */
export const COURSE: Record<string, string> = {
  pipeline: 'The projection matrix',
  'view-transform': 'The true up',
  pinhole: 'Upside down',
  'rays-and-projection': 'Alberti’s window',
  taxonomy: 'Cavalier',
  'dolly-zoom': 'Their sizes even out',
  orthographic: 'Translate',
  homogeneous: 'A point is a line',
  'perspective-in-four': '1. Perspective',
  'squash-then-ortho': 'What is between moves back',
  'pseudo-depth': 'The chord',
  'field-of-view': 'The cotangent',
  'off-axis': 'Stereo',
  conventions: 'Vulkan',
  shader: 'The shader’s result',
  lines: 'The midpoint moves',
  'vanishing-points': 'The horizon',
  'projective-plane': 'Infinity comes into view',
  'behind-the-eye': 'The other branch',
  clipping: 'The right plane',
  interpolation: 'Skip the divide',
  rasterising: 'Samples',
  'depth-precision': 'Push near out',
  'transform-order': 'Then the turn',
  hierarchy: 'Children come along',
  normals: 'The inverse transpose',
  culling: 'The signed area',
  'texture-footprint': 'Mip levels',
  antialiasing: 'Four samples',
  'shadow-maps': 'The map in relief',
  'shadow-artefacts': 'A cut from the side',
  'projective-textures': 'Dividing too early',
  'pixel-to-ray': 'Undo the projection',
  calibration: 'Flip y and z',
  'painters-perspective': 'The distance point',
  'camera-from-a-picture': 'A right angle',
};
