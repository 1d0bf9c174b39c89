import { translated } from '../../document/translating';
import { faultOf, InputError, messageOf, quoted } from '../../input/input-error';
import { fixed, short, tuple } from '../../input/numbers';
import { tr } from '../../language/phrases';
import type { Scope } from './scope';
import { followsConvention, inOwnTerms } from './variants';

export const FAULT = '⚠';

export const PLACEHOLDER = /\{\{([^{}\\:]{1,400})(?::(\d))?\}\}/g;

function written(scope: Scope, source: string, decimals?: string): string {
  const format = (value: number): string =>
    decimals
      ? fixed(value, Number(decimals))
      : short(Math.abs(value) < 1e-12 ? 0 : value, Math.abs(value) >= 1000 ? 6 : 3);
  const value = scope.value(source);
  if (typeof value === 'number') return format(value);
  if (Array.isArray(value)) return tuple(value, format);
  throw new InputError(
    typeof value === 'string'
      ? tr`a number is needed here`
      : tr`${quoted(source)} needs one of .${Object.keys(value).join(' .')}`,
  );
}

/** Replaces each `{{name}}`, or `{{name:decimals}}`, by its value. A fault is shown in its place. */
export function fillValues(source: string, scope: Scope): string {
  const text = translated(source, scope.scene);
  const fault = followsConvention(text) && faultOf(() => inOwnTerms(text, scope.scene));
  if (fault) return `${FAULT} ${fault}`;
  return inOwnTerms(text, scope.scene).replace(PLACEHOLDER, (_, source: string, decimals?: string) => {
    try {
      return written(scope, source, decimals);
    } catch (error) {
      return `${FAULT} ${messageOf(error)}`;
    }
  });
}

/** The same within TeX, where a fault is thrown. */
export const fillTex = (tex: string, scope: Scope): string =>
  inOwnTerms(translated(tex, scope.scene), scope.scene).replace(
    PLACEHOLDER,
    (_, source: string, decimals?: string) =>
      written(scope, source, decimals)
        .replaceAll('−', '-')
        .replace(/e\+?(-?\d+)/g, '{\\times}10^{$1}'),
  );

/** The same in plain text. */
export const fillPlain = (text: string, scope: Scope): string =>
  inOwnTerms(translated(text, scope.scene), scope.scene).replace(
    PLACEHOLDER,
    (_, source: string, decimals?: string) => written(scope, source, decimals),
  );
