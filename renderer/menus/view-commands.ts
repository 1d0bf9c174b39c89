import { blendData } from '../../shared/document/blend-camera';
import { cameraNamed } from '../../shared/document/cameras';
import { hasSecondRow, withSecondRow } from '../../shared/document/editing/cameras';
import { enlarged, type Sizes } from '../../shared/document/editing/enlarging';
import { observing } from '../../shared/document/home-observers';
import { withShow } from '../../shared/document/switches';
import { kindOf, type ViewId } from '../../shared/document/view-ids';
import { homeIn, shownViews } from '../../shared/document/views';
import { sameData } from '../../shared/maths/same-data';
import { smoothstep } from '../../shared/maths/scalar';
import { scale, type Vec2 } from '../../shared/maths/vector';
import { orbit, pan, zoom } from '../../shared/stage/picking/observing';
import type { Command, CommandMenu } from '../commands/command';
import { usesLetterKeys } from '../commands/keys';
import { changeObserver, glideObserver } from '../stage/observer-control';
import {
  activeView,
  chosenTheme,
  inspectedCamera,
  pointing,
  showsInspector,
  themeName,
} from '../state/appearance';
import { content, edit, handle, look, scene } from '../state/document';
import { isRunning, tween } from '../state/ticker';

const isSpatial = (): boolean => kindOf(activeView.value) !== 'image';

const looking = (name: string, key: string, yaw: number, pitch: number): Command => ({
  id: `view.${name}`,
  label: `Look from the ${name}`,
  keys: [key],
  enabled: isSpatial,
  run: () =>
    glideObserver(activeView.value, {
      ...observing(yaw, pitch),
      tilt: homeIn(scene.value, activeView.value).tilt,
    }),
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

/** The sizes that the last enlarging set out from, and came to. */
let enlarging: { view: ViewId; usual: Sizes; large: Sizes } | undefined;

function toggleEnlarged(): void {
  const { stage } = scene.value;
  const showing = shownViews(scene.value);
  const view = showing.includes(activeView.value) ? activeView.value : showing[0];
  const last =
    enlarging && (isRunning('sizes') || sameData(stage.sizes, enlarging.large)) ? enlarging : undefined;
  const usual = last?.usual ?? stage.sizes;
  const to = last?.view === view && last.large !== usual ? usual : enlarged(usual, view);
  enlarging = { view, usual, large: to };
  tween('sizes', 0.4, (progress) =>
    look((current) =>
      current.stage.step === stage.step
        ? {
            ...current,
            stage: { ...current.stage, sizes: blendData(stage.sizes, to, smoothstep(0, 1, progress)) },
          }
        : current,
    ),
  );
}

function nextView(): void {
  const showing = shownViews(scene.value);
  activeView.value = showing[(showing.indexOf(activeView.value) + 1) % showing.length];
  pointing.value = { view: activeView.value };
}

export const viewMenu: CommandMenu = {
  title: 'View',
  groups: [
    [
      { id: 'view.next', label: 'Steer the next view', keys: ['V'], run: nextView },
      { id: 'view.enlarge', label: 'Enlarge the view', keys: ['Z'], run: toggleEnlarged },
      {
        id: 'view.secondRow',
        label: 'A second row, for another camera',
        enabled: () => !!content.value.cameras,
        checked: () => hasSecondRow(content.value),
        run: () =>
          edit((current) =>
            withSecondRow(
              current,
              hasSecondRow(current)
                ? undefined
                : (cameraNamed(current, inspectedCamera.value) ?? current.cameras?.[0])?.id,
            ),
          ),
      },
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
        run: () => handle((current) => withShow(current, { symbols: !current.show.symbols })),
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
        id: 'view.letterKeys',
        label: 'Single-key shortcuts',
        checked: () => usesLetterKeys.value,
        run: () => (usesLetterKeys.value = !usesLetterKeys.value),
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
