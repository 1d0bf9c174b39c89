import type { MmlNode, TextNode } from '@mathjax/src/js/core/MmlTree/MmlNode.js';

const RELATIONS = /^[=≠≈≡<>≤≥∈→↦⇒]$/;
const SUPERSCRIPTS = new Map([...'0123456789−T'].map((sign, i) => [sign, '⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀ'[i]]));

/** Brackets go round anything but one name or number, so that a fraction or a power keeps its meaning on one line. */
const grouped = (text: string): string => (/^([\p{L}\p{N}.′]+|\([^()]*\))$/u.test(text) ? text : `(${text})`);

function raised(text: string): string {
  if (/^[′″∘*∗]+$/.test(text)) return text.replace('∘', '°');
  const signs = [...text].map((sign) => SUPERSCRIPTS.get(sign));
  return signs.every(Boolean) ? signs.join('') : `^${grouped(text)}`;
}

const isFraction = (node: MmlNode): boolean =>
  node.kind === 'mfrac' || (!node.isToken && node.childNodes.length === 1 && isFraction(node.childNodes[0]));

/** An operator with no operand of its own, unlike a bracket. */
const separates = (node?: MmlNode): boolean => !node || (node.kind === 'mo' && !/[()[\]]/.test(read(node)));

function read(node: MmlNode | null): string {
  if (!node) return '';
  if (node.kind === 'text') return (node as TextNode).getText();
  const children = node.childNodes;
  // Each child is read once: twice would double the time with every level of nesting.
  const readings = children.map(read);
  const parts = readings.map((text) => text.trim());
  const [base, first, second] = parts;
  switch (node.kind) {
    case 'mo':
      return RELATIONS.test(base) ? ` ${base} ` : base === ',' ? ', ' : (base ?? '').replace('\u2061', ' ');
    case 'mspace':
      return ' ';
    case 'mphantom':
      return '';
    case 'mfrac':
      return `${grouped(base)}/${grouped(first)}`;
    case 'msqrt':
      return `√${grouped(base)}`;
    case 'mroot':
      return `${grouped(base)}^(1/${grouped(first)})`;
    case 'msub':
    case 'munder':
      return `${base}_${grouped(first)}`;
    case 'msup':
      return base + raised(first);
    case 'msubsup':
    case 'munderover':
      return base + (first && `_${grouped(first)}`) + (second ? raised(second) : '');
    case 'mtr':
      return parts.join(', ');
    case 'mtable':
      return parts.join('; ');
    default:
      return children
        .map((child, i) =>
          isFraction(child) && !(separates(children[i - 1]) && separates(children[i + 1]))
            ? `(${readings[i]})`
            : readings[i],
        )
        .join('');
  }
}

/** A MathML tree as one line of ordinary text. */
export const linearReading = (root: MmlNode): string =>
  read(root).replaceAll('⋅', '·').replace(/\s+/g, ' ').trim();
