import type { AnnotationType, BoardItem } from '../../document/figure';
import { plainText } from '../../drawing/type/rich-text';
import type { Scope } from '../expressions/scope';
import { fillValues } from '../expressions/values';

const SPOKEN_TYPES: Partial<Record<AnnotationType, string>> = { 'right-angle': 'right angle' };

function itemText(item: BoardItem, scope: Scope): string {
  if (typeof item === 'string') return `$${fillValues(item.replace(/(?<!\\)&(?![^]*\\end)/, ''), scope)}$`;
  if (item.type === 'text') return fillValues(item.text, scope);
  return item.type === 'block'
    ? `the ${plainText(item.name.replace('-', ' '))}`
    : `a plot of ${item.up ?? plainText(item.of[0])} against ${item.across ?? item.variable}`;
}

/** The annotations and the board in words, with TeX between dollar signs, for those who cannot see the stage. */
export function figureText(scope: Scope): string {
  const { annotations = {}, board } = scope.scene;
  const marked = Object.values(annotations).map(
    ({ type, on, text }) =>
      `${SPOKEN_TYPES[type] ?? type}${text ? ` ${fillValues(text, scope)}` : ''} on ${plainText(on.join(', '))}`,
  );
  const written = (board?.items ?? []).map((item) => itemText(item, scope));
  return [
    marked.length > 0 && `Marked: ${marked.join('; ')}.`,
    written.length > 0 && `On the board: ${written.join('; ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
