import type { BoardItem } from '../figure';
import type { LessonStep, Scene } from '../schema';
import { changeStep } from './steps';

const EXPRESSION_KEYS = ['answer', 'solution', 'holds', 'value', 'matrix', 'on', 'frame', 'of'];

const NAME = /"(?:[^"\\]|\\.)*"|(?<![.\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_′]*(?![\p{L}\p{N}_′]|\s*\()/gu;

/** The annotations, board and focus, and the step's words and exercise, with an object's new id, and with `names` changed in every expression. */
export function renamedInFigure(
  scene: Scene,
  id: string,
  next: string,
  names: ReadonlyMap<string, string>,
  list: 'objects' | 'cameras' = 'objects',
): Scene {
  const inExpression = (source: string): string =>
    source.replace(NAME, (name) =>
      name === JSON.stringify(id) ? JSON.stringify(next) : (names.get(name) ?? name),
    );
  const inText = (text: string): string => text.replace(/\{\{[^{}\\]+\}\}/g, inExpression);
  const inBound = <T extends string | number | undefined>(bound: T): T =>
    typeof bound === 'string' ? (inExpression(bound) as T) : bound;
  const inItem = (item: BoardItem): BoardItem => {
    if (typeof item === 'string') return inText(item);
    if (item.type === 'block' && list === 'cameras' && item.camera === id) return { ...item, camera: next };
    if (item.type !== 'plot') return item.type === 'text' ? { ...item, text: inText(item.text) } : item;
    const { of, from, to, at, low, high } = item;
    return {
      ...item,
      of: of.map(inExpression),
      from: inBound(from),
      to: inBound(to),
      at: inBound(at),
      low: inBound(low),
      high: inBound(high),
    };
  };
  const { annotations, board, focus } = scene;
  const inField = (field: string): string =>
    field.startsWith(`${list}.${id}.`) ? `${list}.${next}.${field.slice(`${list}.${id}.`.length)}` : field;
  /** By its key, each text of a step is a field, an expression or words. An object's id is also a key. */
  const inStep = (part: unknown, key = ''): unknown => {
    if (typeof part === 'string')
      return (key === 'field' ? inField : EXPRESSION_KEYS.includes(key) ? inExpression : inText)(part);
    if (Array.isArray(part)) return part.map((inner) => inStep(inner, key));
    if (typeof part !== 'object' || part === null) return part;
    return Object.fromEntries(
      Object.entries(part).map(([own, inner]) => [
        key === list && own === id ? next : own,
        own === 'object' && inner === id ? next : inStep(inner, own),
      ]),
    );
  };
  const step = scene.steps[scene.stage.step ?? -1];
  const { title, caption, notes, exercise, sweep } = step ?? {};
  return {
    ...(step
      ? changeStep(scene, inStep({ title, caption, notes, exercise, sweep }) as Partial<LessonStep>)
      : scene),
    annotations:
      annotations &&
      Object.fromEntries(
        Object.entries(annotations).map(([key, one]) => [
          key,
          { ...one, on: one.on.map(inExpression), text: one.text && inText(one.text) },
        ]),
      ),
    board: board && { ...board, items: board.items.map(inItem) },
    focus: focus && {
      ...focus,
      frame: focus.frame?.map((source) => (source === id ? next : inExpression(source))),
      objects:
        focus.objects &&
        Object.fromEntries(
          Object.entries(focus.objects).map(([key, opacity]) => [key === id ? next : key, opacity]),
        ),
    },
  };
}
