import { msg } from '../../shared/language/phrases';
import { AT } from '../../shared/pipeline/stops';
import type { CommandMenu } from '../commands/command';
import { isLooping, seek, speed, SPEEDS, step, togglePlay } from '../state/player';

function changeSpeed(by: number): void {
  speed.value = SPEEDS[SPEEDS.indexOf(speed.value) + by] ?? speed.value;
}

export const playMenu: CommandMenu = {
  title: 'Play',
  groups: [
    [
      { id: 'play.toggle', label: msg`Play or pause`, keys: ['Space'], run: () => togglePlay(1) },
      { id: 'play.reverse', label: msg`Play backwards`, keys: ['Shift+Space'], run: () => togglePlay(-1) },
    ],
    [
      {
        id: 'play.next',
        label: msg`Next stop`,
        keys: ['ArrowRight', 'PageDown', 'ArrowDown', 'Shift+ArrowRight'],
        run: () => step(1),
      },
      {
        id: 'play.previous',
        label: msg`Previous stop`,
        keys: ['ArrowLeft', 'PageUp', 'ArrowUp', 'Shift+ArrowLeft'],
        run: () => step(-1),
      },
      { id: 'play.start', label: msg`Go to the start`, keys: ['Home'], run: () => seek(0) },
      { id: 'play.end', label: msg`Go to the end`, keys: ['End'], run: () => seek(AT.image) },
    ],
    [
      {
        id: 'play.loop',
        label: msg`Loop`,
        keys: ['L'],
        checked: () => isLooping.value,
        run: () => (isLooping.value = !isLooping.value),
      },
      { id: 'play.faster', label: msg`Faster`, keys: [']'], run: () => changeSpeed(1) },
      { id: 'play.slower', label: msg`Slower`, keys: ['['], run: () => changeSpeed(-1) },
    ],
  ],
};
