import { ownViewsOf, runTopicCommand, TOPIC_COMMANDS } from '../../shared/lab/commands';
import type { TopicCommand } from '../../shared/stage/composing/controls';
import type { Command, CommandMenu } from '../commands/command';
import { assets, content, scene, setup } from '../state/document';
import { editSmoothly } from '../state/motion';
import { notify } from '../state/notices';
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
            const left = ownViewsOf(content.value);
            editSmoothly((edited) => runTopicCommand(edited, command, assets.value));
            if (left && !command.topic.ownViews && !ownViewsOf(content.value))
              notify('done', `Left ${left}, where this would not show. Undo goes back.`);
            const at = seeks?.(scene.value, setup.value);
            if (at !== undefined) seek(at);
          },
        };
      }),
  );
}

export const deriveMenu: CommandMenu = { title: 'Derive', groups: topicGroups('Derive') };
export const showMenu: CommandMenu = { title: 'Show', groups: topicGroups('Show') };
