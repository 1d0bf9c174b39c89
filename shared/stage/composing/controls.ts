import type { Scene } from '../../document/schema';
import { withShow, type Switches } from '../../document/switches';
import type { Vec3, Vector } from '../../maths/vector';
import type { Setup } from '../setup/setup';

/** What a command may use beyond the scene. */
export interface CommandContext {
  setup: Setup;
  /** Puts whatever marker another topic has at a point of a line or triangle. */
  mark(scene: Scene, object: string, weights: Vec3): Scene;
}

/** A menu item, which the palette and the help sheet get too. */
export interface TopicCommand {
  id: string;
  label: string;
  /** The menu, and the group within it. */
  place: readonly [menu: 'Show' | 'Derive' | 'Convention', group: number];
  keys?: readonly string[];
  isEnabled?(scene: Scene): boolean;
  /** It has a button in the timeline's bar. */
  isBesidePlay?: boolean;
  isOn?(scene: Scene): boolean;
  run(scene: Scene, context: CommandContext): Scene;
  /** Where the timeline should go, given the edited scene. */
  seeks?(scene: Scene, setup: Setup): number | undefined;
  /** Where it should then play to. */
  playsTo?: number;
}

interface Field<T> {
  label: string;
  value: T;
  set(scene: Scene, value: T): Scene;
}

/** A row of the inspector, as data. */
export type Control =
  | ({ kind: 'toggle' } & Field<boolean>)
  | ({ kind: 'choice'; options: Readonly<Record<string, string>> } & Field<string>)
  | ({ kind: 'number' } & Field<number>)
  | ({ kind: 'slider'; min?: number; max?: number; step?: number } & Field<number>)
  | ({ kind: 'vector'; parts?: string; step?: number } & Field<Vector>)
  | { kind: 'note'; text: string; isCaution?: boolean }
  | {
      kind: 'card';
      color: Vec3;
      title: string;
      detail: string;
      lines: readonly (readonly [name: string, text: string])[];
    }
  | { kind: 'command'; id: string; label: string }
  | { kind: 'buttons'; label: string; buttons: readonly Button[] };

/** It edits the scene, or puts text on the clipboard. */
export type Button = { label: string } & ({ run(scene: Scene): Scene } | { copies: string });

/** Sections of one title are joined. One that is `isLive` is about what is on the stage now, and stands open at the top. */
export interface ControlSection {
  title: string;
  isLive?: boolean;
  controls: readonly Control[];
}

/** A command that sets a switch to `value`, or back to `plain`. */
export function switchCommand<Values, Key extends keyof Values & string>(
  switches: Switches<Values>,
  key: Key,
  [value, plain]: readonly [Values[Key], Values[Key]],
  label: string,
  place: TopicCommand['place'],
): TopicCommand {
  const isOn = (scene: Scene): boolean => switches.of(scene)[key] === value;
  return {
    id: `show.${key}${value === true ? '' : `.${String(value)}`}`,
    label,
    place,
    isOn,
    run: (scene) => withShow(scene, { [key]: isOn(scene) ? plain : value }),
  };
}

/** The label, value and setter of a control that is bound straight to a switch. */
export function bound<Values, Key extends keyof Values & string>(
  switches: Switches<Values>,
  scene: Scene,
  key: Key,
  label: string,
): { label: string; value: Values[Key]; set(scene: Scene, value: unknown): Scene } {
  return {
    label,
    value: switches.of(scene)[key],
    set: (edited, value) => withShow(edited, { [key]: value }),
  };
}
