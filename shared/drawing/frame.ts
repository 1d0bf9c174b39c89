import { IDENTITY, translation, type Mat4 } from '../maths/matrix';
import type { Rect } from '../maths/rect';
import type { Vec2, Vec3, Vec4 } from '../maths/vector';
import type { Media } from '../models/media/media';
import type { Bitmap } from '../models/mesh/bitmap';
import type { Lighting } from '../models/mesh/lighting';
import type { Look } from '../models/mesh/look';
import type { Material } from '../models/mesh/material';
import type { Mesh } from '../models/mesh/mesh';
import type { Winding } from '../pipeline/08-coverage';
import { faded, type Color } from './color';
import type { Outline } from './type/formula';

/** Everything on the stage at one instant, as plain data. Every output is a painting of this. */
export interface Frame {
  width: number;
  height: number;
  background: Color;
  /** They tile the stage, on whole pixels. */
  panels: Panel[];
}

export interface Panel {
  id: string;
  rect: Rect;
  /** What needs a depth buffer. */
  solid?: Solid;
  /** Drawn flat on top, in order. */
  marks: Mark[];
  /** Fades the whole panel, on a transparent frame. */
  opacity?: number;
}

/** Drawn in the order of its fields. Matrices lead to the panel's own clip space, in OpenGL's convention. */
export interface Solid {
  /** Behind everything, whatever its depth. */
  backdrop: Stroke[];
  meshes: MeshDraw[];
  pictures: PictureDraw[];
  strokes: Stroke[];
  fills: Fill[];
}

export interface MeshDraw {
  mesh: Mesh;
  material: Material;
  panelFromObject: Mat4;
  /** To the taught camera's clip space, made upright: −w ≤ x, y, z ≤ w is what it sees. */
  cameraFromObject: Mat4;
  /** Carries normals to the world, where the light is. */
  normalMatrix: Mat4;
  opacity: number;
  /** How far what the camera cannot see has faded to a ghost, from 0 to 1. */
  ghost: number;
  /** How far each of the low and the high x, y and z planes has cut. All have, if this is absent. */
  cuts?: readonly [Vec3, Vec3];
  look?: Look;
  /** The scene's lights and projectors, and where the mesh stands among them. */
  lit?: { lighting: Lighting; worldFromObject: Mat4 };
  bend?: Bend;
  /** These carry the mesh's `shifts` to the panel, and to the taught camera's upright clip space. `endsInView` holds if no shift ends outside that. */
  shift?: { panel: Mat4; camera: Mat4; endsInView: boolean };
  /** Triangles whose corners run this way in the panel are not drawn. */
  cull?: Winding;
  /** Mixed into the colour by its own opacity. */
  tint: Color | null;
  /** In pixels, for the mesh's lines and points. */
  lineWidth: number;
}

/** Moves each vertex by `push` times the change in clip z that would make its depth `slope · w + offset`. */
export interface Bend {
  push: Vec4;
  slope: number;
  offset: number;
}

/** What the taught camera sees. */
export interface Picture {
  width: number;
  height: number;
  /** Antialiased and filtered. Otherwise its pixels are the image's own, and are drawn as squares. */
  smooth: boolean;
  background: Color;
  meshes: MeshDraw[];
  /** Pixels from the reference rasteriser, shown in place of the meshes. */
  bitmap?: Bitmap;
}

/** Takes the picture's square to the very back of it. */
export const BEHIND_ALL = translation([0, 0, 0.99999]);

export interface PictureDraw {
  picture: Picture;
  /** Takes the picture's corners, (±1, ±1, 0, 1) with y up. */
  panelFromPicture: Mat4;
  opacity: number;
}

/** Its ends are in stage pixels, with a depth from −1 (nearest) to 1. */
export interface Stroke {
  ends: [Vec3, Vec3];
  colors: [Color, Color];
  width: number;
  /** The length of a dash and its gap; 0 for a full line. */
  dash: number;
}

/** A translucent convex polygon, with corners like a stroke's ends. */
export interface Fill {
  corners: Vec3[];
  color: Color;
}

export interface Paint {
  fill?: Color;
  stroke?: Color;
  width?: number;
  dash?: number;
}

/** `at` is the left end of the baseline. A halo keeps lettering readable over a busy picture. */
export interface Lettering {
  at: Vec2;
  size: number;
  color: Color;
  halo?: Color;
}

export type Mark =
  | ({ kind: 'path'; points: readonly Vec2[]; closed?: boolean } & Paint)
  | ({ kind: 'dot'; at: Vec2; radius: number } & Paint)
  | ({ kind: 'box'; rect: Rect; radius: number; things?: readonly string[] } & Paint)
  | ({ kind: 'text'; text: string; weight: number; isItalic?: boolean } & Lettering)
  | ({ kind: 'formula'; outlines: readonly Outline[] } & Lettering)
  | ImageMark;

/** A picture, or a page of a PDF, as large as fits in `rect`. Whoever paints it decodes it, at the size that is needed. */
export interface ImageMark {
  kind: 'image';
  source: Media;
  /** From 1. */
  page?: number;
  rect: Rect;
  opacity: number;
}

export const imagesIn = ({ panels }: Pick<Frame, 'panels'>): ImageMark[] =>
  panels.flatMap(({ marks }) => marks.filter((mark) => mark.kind === 'image'));

export type TextMark = Extract<Mark, { kind: 'text' }>;

/** The same mark, fainter. */
export function fadedMark(mark: Mark, opacity: number): Mark {
  if (mark.kind === 'image') return { ...mark, opacity: mark.opacity * opacity };
  const fade = (color: Color | undefined): Color | undefined => color && faded(color, opacity);
  return 'color' in mark
    ? { ...mark, color: faded(mark.color, opacity), halo: fade(mark.halo) }
    : { ...mark, fill: fade(mark.fill), stroke: fade(mark.stroke) };
}

export const fadedStroke = (stroke: Stroke, opacity: number): Stroke => ({
  ...stroke,
  colors: [faded(stroke.colors[0], opacity), faded(stroke.colors[1], opacity)],
});

export const emptySolid = (): Solid => ({ backdrop: [], meshes: [], pictures: [], strokes: [], fills: [] });

/** A mesh that is no object of the scene, and so is neither lit nor clipped. */
export const plainDraw = (
  mesh: Mesh,
  panelFromObject: Mat4,
  material: Partial<Material> = {},
  lineWidth = 0,
): MeshDraw => ({
  mesh,
  material: { color: null, texture: 'none', lit: false, ...material },
  panelFromObject,
  cameraFromObject: IDENTITY,
  normalMatrix: IDENTITY,
  opacity: 1,
  ghost: 0,
  tint: null,
  lineWidth,
});
