import type { Mat4 } from '../../maths/matrix';
import type { Vec2, Vec3 } from '../../maths/vector';
import type { ConventionName } from '../../pipeline/03-conventions';
import type { ImageSize, LensProjection, Projection } from '../../pipeline/cameras/camera';

// Scripts rely on every field here, through `explain --json`: add to them, and rename nothing.

/** How the numbers were listed, for a matrix that acts on column vectors. */
export type Layout = 'row-major' | 'column-major';

/** What the user draws with. `opencv` is for poses whose camera looks along +z with y down. */
export type Api = ConventionName | 'opencv';

export type Kind =
  | 'projection'
  | 'view-projection'
  | 'inverse'
  | 'view'
  | 'intrinsics'
  | 'camera-matrix'
  | 'viewport'
  | 'identity'
  | 'rotation'
  | 'model'
  | 'unknown';

export interface Stance {
  eye: Vec3;
  direction: Vec3;
  up: Vec3;
}

/** One camera that a matrix may be. Its stance is there when the matrix holds a view. */
export interface Reading extends Partial<Stance> {
  convention: Api;
  layout: Layout;
  type: LensProjection['type'] | 'view' | 'pose';
  fovY: number | null;
  fovX: number | null;
  aspect: number | null;
  near: number | null;
  far: number | 'infinity' | null;
  reversedZ: boolean;
  /** Ready for a scene file; absent for a view alone. */
  projection?: Projection;
  /** Where the optical axis lands, in an upright picture that runs from −1 to 1. */
  shift?: Vec2;
  /** The picture is mirrored in this direction, beyond what the convention does. */
  flippedX?: true;
  flippedY?: true;
  /** The least and the greatest far that print as these digits. */
  farRange?: [number, number | 'infinity'];
  /** The scale of a model matrix that is multiplied in. The stance is then in the model's coordinates. */
  modelScale?: Vec3;
  /** The id of the mistake that was undone to find this, the camera that was meant. */
  mended?: string;
  intrinsics?: Record<'fx' | 'fy' | 'cx' | 'cy', number>;
  image?: ImageSize;
}

export interface Mistake {
  id: string;
  /** A few words, for the verdict. */
  summary: string;
  message: string;
  /** False for a pitfall: the matrix is sound, but goes wrong if it is used as the message says. */
  isLikely: boolean;
  /** The camera that shows what goes wrong. */
  effect: { convention: ConventionName; rows: Mat4; reversedZ: boolean };
}

export interface Explanation {
  kind: Kind;
  /** One plain sentence. */
  verdict: string;
  readings: Reading[];
  /** The messages of the likely mistakes. */
  warnings: string[];
  mistakes: Mistake[];
  /** What the digits leave open, and what was left out. */
  notes: string[];
  /** As rows for column vectors; absent unless it is 4×4. */
  matrix?: Mat4;
  /** A model matrix that was pasted with the camera's. */
  model?: Mat4;
  /** When it is known what was meant. */
  expected?: Expected;
}

/** The projection that was meant, beside the one that was given. */
export interface Expected {
  convention: ConventionName;
  matrix: Mat4;
  given: Mat4;
  /** The entries that differ, such as m34. */
  differing: string[];
  aspect: number;
}

/** The answer for a whole paste. */
export interface Report extends Explanation {
  /** Every matrix that was found, explained alone. `name` is the words that lead up to it. */
  matrices: (Explanation & { name: string })[];
}

export const NO_LENS = {
  fovY: null,
  fovX: null,
  aspect: null,
  near: null,
  far: null,
  reversedZ: false,
} as const;

export const explained = (kind: Kind, verdict: string, more: Partial<Explanation> = {}): Explanation => ({
  kind,
  verdict,
  readings: [],
  warnings: [],
  mistakes: [],
  notes: [],
  ...more,
});
