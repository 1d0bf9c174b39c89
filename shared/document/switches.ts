import * as z from 'zod';
import { CONVENTIONS } from '../pipeline/03-conventions';
import type { OtherCamera } from './camera-schema';
import type { ObjectType, Scene, Show } from './schema';

export const withShow = (scene: Scene, change: Partial<Show>): Scene => ({
  ...scene,
  show: { ...scene.show, ...change },
});

/** A topic's own keys in `show`. */
export interface Switches<Values> {
  shape: z.ZodRawShape;
  of(scene: Pick<Scene, 'show'>): Values;
  set(scene: Scene, change: Partial<Values>): Scene;
}

/** Every scene has been through the schema that these shapes make up, which is what makes the cast sound. */
export const defineSwitches = <Shape extends z.ZodRawShape>(
  shape: Shape,
): Switches<z.output<z.ZodObject<Shape>>> => ({
  shape,
  of: ({ show }) => show as unknown as z.output<z.ZodObject<Shape>>,
  set: withShow,
});

/** A place in a scene that names an object, or a camera. */
export interface Reference {
  field: string;
  id: string;
  /** The types that the object may have; any, if absent. */
  types?: readonly ObjectType[];
  /** It names a camera of this role, and no object. */
  role?: OtherCamera['role'];
}

/** How the scene's points are written. */
export const vectorsOf = ({ show, convention }: Pick<Scene, 'show' | 'convention'>): 'column' | 'row' =>
  show.vectors === 'usual' ? CONVENTIONS[convention].vectors : show.vectors;
