import { msg } from '../language/phrases';

export const VIEW_KINDS = ['world', 'ndc', 'image'] as const;
export type ViewKind = (typeof VIEW_KINDS)[number];

/** The stage's first row, whose ids are their kinds, and then its second. */
export const VIEW_IDS = [...VIEW_KINDS, 'world2', 'ndc2', 'image2'] as const;
export type ViewId = (typeof VIEW_IDS)[number];

export const VIEW_NAMES: Record<ViewId, string> = {
  world: 'world',
  ndc: 'cube',
  image: 'image',
  world2: msg`second world`,
  ndc2: msg`second cube`,
  image2: msg`second image`,
};

export const isInSecondRow = (view: string): boolean => view.endsWith('2');

export const kindOf = (view: ViewId): ViewKind => VIEW_KINDS[VIEW_IDS.indexOf(view) % VIEW_KINDS.length];

/** The view of this kind in the same row. */
export const beside = (view: ViewId, kind: ViewKind): ViewId => (isInSecondRow(view) ? `${kind}2` : kind);

export const byView = <T, Id extends ViewId>(views: readonly Id[], make: (view: Id) => T): Record<Id, T> =>
  Object.fromEntries(views.map((view) => [view, make(view)])) as Record<Id, T>;
