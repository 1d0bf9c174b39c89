export const isMac = navigator.userAgent.includes('Mac');

export type MenuTitle =
  | 'File'
  | 'Edit'
  | 'Add'
  | 'Camera'
  | 'Convention'
  | 'Derive'
  | 'Show'
  | 'View'
  | 'Play'
  | 'Lesson'
  | 'Present'
  | 'Help';

/** One thing that the user can ask for. Menus, shortcuts, buttons and the help sheet are all made from these. */
export interface Command {
  id: string;
  label: string;
  /** Such as `Mod+Shift+S`, where Mod is Ctrl, or Command on a Mac. The first is the one that is shown. */
  keys?: readonly string[];
  enabled?(): boolean;
  /** While this holds its keys are its own, though it cannot be used. */
  holdsKeys?(): boolean;
  checked?(): boolean;
  run(): unknown;
}

export interface CommandMenu {
  title: MenuTitle;
  groups: readonly (readonly Command[])[];
}
