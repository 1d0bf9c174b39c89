import { fromHex, type Color } from './color';

export const THEME_NAMES = ['light', 'dark'] as const;
export type ThemeName = (typeof THEME_NAMES)[number];

/** Hues follow Okabe and Ito's colour-blind-safe set, darkened or lightened until text in them is legible. */
const COLORS = {
  paper: ['#ffffff', '#12161d'],
  strip: ['#f5f6f8', '#1a2029'],
  rule: ['#dcdfe5', '#2d3541'],
  ink: ['#1b2230', '#eef1f6'],
  muted: ['#5a6475', '#a3adbd'],
  grid: ['#c4cad4', '#3d4756'],
  frustum: ['#54627a', '#a9b6cc'],
  near: ['#b85c00', '#ffab3d'],
  far: ['#0068b0', '#62bcf5'],
  point: ['#c2186b', '#ff7ab8'],
  line: ['#007a58', '#35d6a4'],
  corner: ['#6a3fc4', '#bfa3ff'],
  light: ['#8f6f00', '#f5dc4b'],
  highlight: ['#ffeaa8', '#4d4220'],
  warning: ['#b3261e', '#ff8f85'],
} as const;

export type Role = keyof typeof COLORS;
export type Theme = Readonly<Record<Role, Color>>;

const themeAt = (index: 0 | 1): Theme =>
  Object.fromEntries(Object.entries(COLORS).map(([role, pair]) => [role, fromHex(pair[index])])) as Theme;

export const THEMES: Record<ThemeName, Theme> = { light: themeAt(0), dark: themeAt(1) };

/** For x, y and z. */
export const AXIS_ROLES = ['warning', 'line', 'far'] as const;
