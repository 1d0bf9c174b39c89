import { blendData } from '../../shared/document/blend-camera';
import { observing } from '../../shared/document/home-observers';
import { VIEW_IDS } from '../../shared/document/schema';
import { withShow } from '../../shared/document/switches';
import { smoothstep } from '../../shared/maths/scalar';
import { scale, type Vec2 } from '../../shared/maths/vector';
import { orbit, pan, zoom } from '../../shared/stage/pointer/observing';
import type { Command, CommandMenu } from '../commands/command';
import { changeObserver, glideObserver } from '../stage/observer-control';
import { activeView, chosenTheme, pointing, showsInspector, themeName } from '../state/appearance';
import { content, edit, look, scene } from '../state/document';
import { tween } from '../state/ticker';

const ENLARGED = 4;

const isSpatial = (): boolean => activeView.value !== 'image';

const looking = (name: string, key: string, yaw: number, pitch: number): Command => ({
  id: `view.${name}`,
  label: `Look from the ${name}`,
  keys: [key],
  enabled: isSpatial,
  run: () => glideObserver(activeView.value, observing(yaw, pitch)),
});

const DIRECTIONS: [name: string, key: string, step: Vec2][] = [
  ['left', 'A', [1, 0]],
  ['right', 'D', [-1, 0]],
  ['up', 'W', [0, 1]],
  ['down', 'S', [0, -1]],
];

const zooming = (name: string, keys: string[], factor: number): Command => ({
  id: `view.zoom-${name}`,
  label: `Zoom ${name}`,
  keys,
  run: () => changeObserver(activeView.value, (observer, view) => zoom(observer, view, factor)),
});

function toggleEnlarged(): void {
  const from = scene.value.stage.sizes;
  const to = { world: 1, ndc: 1, image: 1, [activeView.value]: from[activeView.value] > 1 ? 1 : ENLARGED };
  tween('sizes', 0.4, (progress) =>
    look((current) => ({
      ...current,
      stage: { ...current.stage, sizes: blendData(from, to, smoothstep(0, 1, progress)) },
    })),
  );
}

function nextView(): void {
  activeView.value = VIEW_IDS[(VIEW_IDS.indexOf(activeView.value) + 1) % VIEW_IDS.length];
  pointing.value = { view: activeView.value };
}

export const viewMenu: CommandMenu = {
  title: 'View',
  groups: [
    [
      { id: 'view.next', label: 'Steer the next view', keys: ['V'], run: nextView },
      { id: 'view.enlarge', label: 'Enlarge the view', keys: ['Z'], run: toggleEnlarged },
      looking('front', '1', 0, 0),
      looking('side', '2', 90, 0),
      looking('top', '3', 0, 90),
      { id: 'view.reset', label: 'Reset the view', keys: ['0'], run: () => glideObserver(activeView.value) },
    ],
    DIRECTIONS.map(([name, key, step]) => ({
      id: `view.orbit-${name}`,
      label: `Orbit ${name}`,
      keys: [key],
      enabled: isSpatial,
      run: () => changeObserver(activeView.value, (observer) => orbit(observer, scale(step, 5))),
    })),
    [
      ...DIRECTIONS.map(([name, key, step]) => ({
        id: `view.pan-${name}`,
        label: `Pan ${name}`,
        keys: [`Shift+${key}`],
        run: () =>
          changeObserver(activeView.value, (observer, view) =>
            pan(observer, view, scale(step, view.rect.width / 20)),
          ),
      })),
      zooming('in', ['=', '+'], 1.2),
      zooming('out', ['-'], 1 / 1.2),
    ],
    [
      {
        id: 'view.symbols',
        label: 'Symbols in place of numbers',
        keys: ['Y'],
        checked: () => content.value.show.symbols,
        run: () => edit((current) => withShow(current, { symbols: !current.show.symbols })),
      },
      {
        id: 'view.dark',
        label: 'Dark theme',
        keys: ['Mod+Shift+L'],
        checked: () => themeName.value === 'dark',
        run: () => (chosenTheme.value = themeName.value === 'dark' ? 'light' : 'dark'),
      },
      {
        id: 'view.systemTheme',
        label: 'Follow the system’s theme',
        checked: () => chosenTheme.value === null,
        run: () => (chosenTheme.value = null),
      },
      {
        id: 'view.inspector',
        label: 'Inspector',
        keys: ['I'],
        checked: () => showsInspector.value,
        run: () => (showsInspector.value = !showsInspector.value),
      },
    ],
  ],
};
