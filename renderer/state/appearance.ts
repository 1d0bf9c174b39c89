import { computed, effect, signal } from '@preact/signals';
import type { ViewId } from '../../shared/document/view-ids';
import { toHex } from '../../shared/drawing/color';
import { THEME_NAMES, THEMES, type ThemeName } from '../../shared/drawing/theme';
import type { Pointing } from '../../shared/stage/sketching/context';
import { recall, remember } from './preferences';

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = signal(darkQuery.matches);
darkQuery.addEventListener('change', () => (systemIsDark.value = darkQuery.matches));

/** Null follows the system. */
export const chosenTheme = signal<ThemeName | null>(
  THEME_NAMES.find((name) => name === recall('theme')) ?? null,
);
chosenTheme.subscribe((name) => remember('theme', name ?? 'system'));
export const themeName = computed<ThemeName>(
  () => chosenTheme.value ?? (systemIsDark.value ? 'dark' : 'light'),
);

export const showsInspector = signal(!IS_STANDALONE);
export const pointing = signal<Pointing>({});
/** The view that the keyboard orbits, pans and zooms. */
export const activeView = signal<ViewId>('world');

/** The camera that the inspector shows. The scene's own, if it has none of this id. */
export const inspectedCamera = signal<string | undefined>(undefined);

/** The controls take their colours from the stage's own palette. */
export const followTheme = ({ documentElement: { style } }: Document): (() => void) =>
  effect(() => {
    style.colorScheme = themeName.value;
    for (const [role, color] of Object.entries(THEMES[themeName.value]))
      style.setProperty(`--${role}`, toHex(color));
  });
