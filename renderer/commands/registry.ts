import { attempt } from '../state/notices';
import type { Command, CommandMenu } from './command';

let commands: readonly Command[] = [];

/** Buttons and keys find commands here, and so need not import what the commands do. */
export function registerCommands(menus: readonly CommandMenu[]): void {
  commands = menus.flatMap((menu) => menu.groups.flat());
}

export const allCommands = (): readonly Command[] => commands;

export function commandById(id: string): Command {
  const command = commands.find((candidate) => candidate.id === id);
  if (!command) throw new Error(`There is no command ${id}`);
  return command;
}

export const isEnabled = (command: Command): boolean => command.enabled?.() ?? true;

export const runCommand = (command: Command): Promise<void> =>
  attempt(() => isEnabled(command) && command.run(), command.id);
