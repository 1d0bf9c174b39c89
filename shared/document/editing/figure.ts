import type { Annotation, AnnotationType, Board, BoardItem, FigureColor, Focus } from '../figure';
import { withObserver } from '../home-observers';
import { freshId } from '../objects';
import type { Scene } from '../schema';
import type { ViewId } from '../view-ids';

/** Undefined in place of a record with nothing in it, so that a file holds only what was asked for. */
export function unlessEmpty<T extends object>(record: T): T | undefined {
  const entries = Object.entries(record).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as T) : undefined;
}

export const withAnnotation = (scene: Scene, id: string, annotation: Annotation | undefined): Scene => ({
  ...scene,
  annotations: unlessEmpty({ ...scene.annotations, [id]: annotation as Annotation }),
});

/** Measures are told apart by colour, which their symbols then have on the board. */
const MEASURE_COLORS: readonly FigureColor[] = ['line', 'corner', 'far', 'near', 'warning', 'point'];

/** A length or an angle starts by showing its own value. */
export function addAnnotation(scene: Scene, type: AnnotationType, on: string[], view: ViewId): Scene {
  const all = Object.values(scene.annotations ?? {});
  const uses = (color: FigureColor): number => all.filter((other) => other.color === color).length;
  // Brackets from one point would lie on each other.
  const sharing = all.filter((other) => other.type === 'length' && other.on[0] === on[0]).length;
  const isPlain = ['label', 'callout', 'text', 'line', 'right-angle'].includes(type);
  const texts: Partial<Record<AnnotationType, string>> = {
    label: on[0],
    callout: on[0],
    text: on[0],
    length: `{{length(${on.join(', ')})}}`,
    angle: `{{angle(${on.join(', ')})}}°`,
  };
  return withAnnotation(scene, freshId(type, new Set(Object.keys(scene.annotations ?? {}))), {
    type,
    on,
    text: texts[type],
    offset: type === 'length' && sharing > 0 ? Math.min(9, 1 + 2 * sharing) : undefined,
    color: isPlain
      ? undefined
      : MEASURE_COLORS.reduce((best, color) => (uses(color) < uses(best) ? color : best)),
    in: view === 'world' ? undefined : [view],
  });
}

export const boardItems = ({ board }: Scene): readonly BoardItem[] => board?.items ?? [];

export function withBoard(scene: Scene, change: Partial<Board>): Scene {
  const board = { items: [], ...scene.board, ...change };
  return { ...scene, board: board.items.length > 0 ? board : undefined };
}

export const withFocus = (scene: Scene, change: Focus): Scene => ({
  ...scene,
  focus: unlessEmpty({ ...scene.focus, ...change }),
});

/** Undefined gives a layer or an object back its usual opacity. */
export const withOpacity = (
  scene: Scene,
  kind: 'layers' | 'objects',
  id: string,
  opacity: number | undefined,
): Scene => withFocus(scene, { [kind]: unlessEmpty({ ...scene.focus?.[kind], [id]: opacity }) });

/** The views go back to their home observers, which are what a look changes. */
export const withLook = (scene: Scene, look: Focus['look']): Scene =>
  withObserver(withObserver(withFocus(scene, { look }), 'world', undefined), 'ndc', undefined);

export function movedWithin<T>(items: readonly T[], from: number, to: number): T[] {
  const rest = items.filter((_, index) => index !== from);
  return [...rest.slice(0, to), items[from], ...rest.slice(to)];
}
