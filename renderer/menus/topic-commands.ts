import { runTopicCommand, TOPIC_COMMANDS } from '../../shared/lab/commands';
import type { TopicCommand } from '../../shared/stage/controls';
import type { Command, CommandMenu } from '../commands/command';
import { content } from '../state/document';
import { editSmoothly } from '../state/motion';
import { seek } from '../state/player';

/** The groups that the topics give a menu. */
export function topicGroups(menu: TopicCommand['place'][0]): Command[][] {
  const own = TOPIC_COMMANDS.filter(({ place }) => place[0] === menu);
  return [...new Set(own.map(({ place }) => place[1]))].sort().map((group) =>
    own
      .filter(({ place }) => place[1] === group)
      .map((command) => {
        const { id, label, isOn, seeks } = command;
        return {
          id,
          label,
          checked: isOn && (() => isOn(content.value)),
          run() {
            editSmoothly((edited) => runTopicCommand(edited, command));
            const at = seeks?.(content.value);
            if (at !== undefined) seek(at);
          },
        };
      }),
  );
}

export const deriveMenu: CommandMenu = { title: 'Derive', groups: topicGroups('Derive') };
export const showMenu: CommandMenu = { title: 'Show', groups: topicGroups('Show') };
