export const CONVENTION_NAMES = [
  'opengl',
  'opengl-lh',
  'webgpu',
  'vulkan',
  'direct3d',
  'gortler',
  'shirley',
] as const;
export type ConventionName = (typeof CONVENTION_NAMES)[number];

/** Everything in which graphics APIs and textbooks differ. The rest of the pipeline reads only this. */
export interface Convention {
  name: ConventionName;
  title: string;
  /** The eye looks along this sign of z. Looking along +z makes the world left-handed. */
  forwardZ: -1 | 1;
  /** The NDC z of the near and far planes. */
  depths: readonly [near: number, far: number];
  /** The NDC y of the picture's top edge. */
  topY: -1 | 1;
  windowOrigin: 'bottom left' | 'top left';
  /** The sign of w at points that a perspective camera sees. */
  perspectiveWSign: -1 | 1;
  /** Its books give n and f as negative z values, not as distances. */
  signedPlanes: boolean;
  /** Which way a front face's corners run in the upright picture. */
  frontFace: 'anticlockwise' | 'clockwise';
  /** How its users write points. */
  vectors: 'column' | 'row';
}

const opengl: Convention = {
  name: 'opengl',
  title: 'OpenGL',
  forwardZ: -1,
  depths: [-1, 1],
  topY: 1,
  windowOrigin: 'bottom left',
  perspectiveWSign: 1,
  signedPlanes: false,
  frontFace: 'anticlockwise',
  vectors: 'column',
};
const webgpu: Convention = {
  ...opengl,
  name: 'webgpu',
  title: 'WebGPU',
  depths: [0, 1],
  windowOrigin: 'top left',
};
const gortler: Convention = {
  ...opengl,
  name: 'gortler',
  title: 'Gortler',
  depths: [1, -1],
  signedPlanes: true,
};

export const CONVENTIONS: Record<ConventionName, Convention> = {
  opengl,
  'opengl-lh': { ...opengl, name: 'opengl-lh', title: 'OpenGL LH', forwardZ: 1 },
  webgpu,
  vulkan: { ...webgpu, name: 'vulkan', title: 'Vulkan', topY: -1 },
  direct3d: {
    ...webgpu,
    name: 'direct3d',
    title: 'Direct3D',
    forwardZ: 1,
    frontFace: 'clockwise',
    vectors: 'row',
  },
  gortler,
  shirley: { ...gortler, name: 'shirley', title: 'Shirley', perspectiveWSign: -1 },
};

/** Reversed Z swaps the depths of near and far, and the depth test with them. */
export function planeDepths(
  { depths }: Convention,
  reversedZ: boolean,
): readonly [near: number, far: number] {
  return reversedZ ? [depths[1], depths[0]] : depths;
}

/** The low end of the NDC box's z range; the high end is always 1. */
export const lowestDepth = ({ depths }: Convention): number => Math.min(...depths);
