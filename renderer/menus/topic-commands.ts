import { ownViewsOf, runTopicCommand, TOPIC_COMMANDS } from '../../shared/lab/commands';
import { tr } from '../../shared/language/phrases';
import type { TopicCommand } from '../../shared/stage/composing/controls';
import type { Command, CommandMenu } from '../commands/command';
import { assets, content, scene, setup } from '../state/document';
import { editSmoothly } from '../state/motion';
import { notify } from '../state/notices';
import { playTo, seek } from '../state/player';
import { prefersStillness } from '../state/ticker';

/** The groups that the topics give a menu. */
export function topicGroups(menu: TopicCommand['place'][0]): Command[][] {
  const own = TOPIC_COMMANDS.filter(({ place }) => place[0] === menu);
  return [...new Set(own.map(({ place }) => place[1]))].sort().map((group) =>
    own
      .filter(({ place }) => place[1] === group)
      .map((command) => {
        const { id, label, keys, isEnabled, isOn, seeks, playsTo } = command;
        return {
          id,
          label,
          keys,
          enabled: isEnabled && (() => isEnabled(content.value)),
          checked: isOn && (() => isOn(content.value)),
          run() {
            const left = ownViewsOf(content.value);
            editSmoothly((edited) => runTopicCommand(edited, command, assets.value));
            if (left && !command.topic.ownViews && !ownViewsOf(content.value))
              notify('done', tr`Left ${left}, where this would not show. Undo goes back.`);
            const at = seeks?.(scene.value, setup.value);
            if (at !== undefined) seek(at);
            if (playsTo !== undefined) (prefersStillness() ? seek : playTo)(playsTo);
          },
        };
      }),
  );
}

export const deriveMenu: CommandMenu = { title: 'Derive', groups: topicGroups('Derive') };
export const showMenu: CommandMenu = { title: 'Show', groups: topicGroups('Show') };
