import type { Box } from './box';
import { plainText } from './rich-text';

const partsOf = ({ content }: Box): readonly Box[] => (typeof content === 'object' ? content : []);

function asTex(box: Box): string {
  const { content = '', form } = box;
  if (typeof content !== 'string') return content.map(asTex).join(' ');
  return form === 'tex' ? content : `\\text{${content.replace(/[\\{}$]/g, '')}}`;
}

/** What a box says, as text with TeX between dollar signs. */
export function readingOf(box: Box): string {
  const { content = '', form } = box;
  if (form === 'matrix') {
    const rows = partsOf(box).map((line) => partsOf(line).map(asTex).join(' & '));
    return `$\\begin{bmatrix}${rows.join(' \\\\ ')}\\end{bmatrix}$`;
  }
  if (typeof content === 'string')
    return form === 'rich'
      ? content
      : form === 'tex'
        ? content.trim() && `$${content}$`
        : plainText(content.trim());
  return content
    .map(readingOf)
    .filter(Boolean)
    .join(form === 'stack' ? '\n' : ' ');
}
