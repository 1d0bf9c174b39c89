import { blendData } from '../../shared/document/blend-camera';
import { cameraNamed } from '../../shared/document/cameras';
import { hasSecondRow, withSecondRow } from '../../shared/document/editing/cameras';
import { enlarged, type Sizes } from '../../shared/document/editing/enlarging';
import { observing } from '../../shared/document/home-observers';
import { withShow } from '../../shared/document/switches';
import { kindOf, type ViewId } from '../../shared/document/view-ids';
import { homeIn, shownViews } from '../../shared/document/views';
import { language, ownNameOf } from '../../shared/language/language';
import { msg } from '../../shared/language/phrases';
import { SHIPPED_TAGS } from '../../shared/language/shipped';
import { sameData } from '../../shared/maths/same-data';
import { smoothstep } from '../../shared/maths/scalar';
import { scale, type Vec2 } from '../../shared/maths/vector';
import { orbit, pan, zoom } from '../../shared/stage/picking/observing';
import type { Command, CommandMenu } from '../commands/command';
import { usesLetterKeys } from '../commands/keys';
import { host } from '../host/host';
import { changeObserver, glideObserver } from '../stage/observer-control';
import {
  activeView,
  chosenTheme,
  inspectedCamera,
  pointing,
  showsInspector,
  themeName,
} from '../state/appearance';
import { chooseLanguage, chosenLanguage, tryTranslation } from '../state/choosing-language';
import { content, edit, handle, look, scene } from '../state/document';
import { isRunning, tween } from '../state/ticker';

const isSpatial = (): boolean => kindOf(activeView.value) !== 'image';

const looking = (name: string, label: string, key: string, yaw: number, pitch: number): Command => ({
  id: `view.${name}`,
  label,
  keys: [key],
  enabled: isSpatial,
  run: () =>
    glideObserver(activeView.value, {
      ...observing(yaw, pitch),
      tilt: homeIn(scene.value, activeView.value).tilt,
    }),
});

const DIRECTIONS: [name: string, key: string, step: Vec2, orbit: string, pan: string][] = [
  ['left', 'A', [1, 0], msg`Orbit left`, msg`Pan left`],
  ['right', 'D', [-1, 0], msg`Orbit right`, msg`Pan right`],
  ['up', 'W', [0, 1], msg`Orbit up`, msg`Pan up`],
  ['down', 'S', [0, -1], msg`Orbit down`, msg`Pan down`],
];

const languageCommands: Command[] = [
  ...['en', ...SHIPPED_TAGS].map((tag) => ({
    id: `language.${tag}`,
    label: ownNameOf(tag),
    checked: () => language().tag === tag,
    run: () => chooseLanguage(tag),
  })),
  {
    id: 'language.system',
    label: msg`Follow the system’s language`,
    checked: () => chosenLanguage.value === null,
    run: () => chooseLanguage(null),
  },
  {
    id: 'language.try',
    label: msg`Try a translation (.po)…`,
    enabled: () => host.hasDisk,
    run: () => tryTranslation(true),
  },
];

const zooming = (name: string, label: string, keys: string[], factor: number): Command => ({
  id: `view.zoom-${name}`,
  label,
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
      { id: 'view.next', label: msg`Steer the next view`, keys: ['V'], run: nextView },
      { id: 'view.enlarge', label: msg`Enlarge the view`, keys: ['Z'], run: toggleEnlarged },
      {
        id: 'view.secondRow',
        label: msg`A second row, for another camera`,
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
      looking('front', msg`Look from the front`, '1', 0, 0),
      looking('side', msg`Look from the side`, '2', 90, 0),
      looking('top', msg`Look from the top`, '3', 0, 90),
      {
        id: 'view.reset',
        label: msg`Reset the view`,
        keys: ['0'],
        run: () => glideObserver(activeView.value),
      },
    ],
    DIRECTIONS.map(([name, key, step, label]) => ({
      id: `view.orbit-${name}`,
      label,
      keys: [key],
      enabled: isSpatial,
      run: () => changeObserver(activeView.value, (observer) => orbit(observer, scale(step, 5))),
    })),
    [
      ...DIRECTIONS.map(([name, key, step, , label]) => ({
        id: `view.pan-${name}`,
        label,
        keys: [`Shift+${key}`],
        run: () =>
          changeObserver(activeView.value, (observer, view) =>
            pan(observer, view, scale(step, view.rect.width / 20)),
          ),
      })),
      zooming('in', msg`Zoom in`, ['=', '+'], 1.2),
      zooming('out', msg`Zoom out`, ['-'], 1 / 1.2),
    ],
    [
      {
        id: 'view.symbols',
        label: msg`Symbols in place of numbers`,
        keys: ['Y'],
        checked: () => content.value.show.symbols,
        run: () => handle((current) => withShow(current, { symbols: !current.show.symbols })),
      },
      {
        id: 'view.dark',
        label: msg`Dark theme`,
        keys: ['Mod+Shift+L'],
        checked: () => themeName.value === 'dark',
        run: () => (chosenTheme.value = themeName.value === 'dark' ? 'light' : 'dark'),
      },
      {
        id: 'view.systemTheme',
        label: msg`Follow the system’s theme`,
        checked: () => chosenTheme.value === null,
        run: () => (chosenTheme.value = null),
      },
      {
        id: 'view.letterKeys',
        label: msg`Single-key shortcuts`,
        checked: () => usesLetterKeys.value,
        run: () => (usesLetterKeys.value = !usesLetterKeys.value),
      },
      {
        id: 'view.inspector',
        label: msg`Inspector`,
        keys: ['I'],
        checked: () => showsInspector.value,
        run: () => (showsInspector.value = !showsInspector.value),
      },
    ],
    IS_STANDALONE ? [] : languageCommands,
  ],
};
