import { expect, test } from 'vitest';
import { readTex } from './mathjax';
import { replaceTex } from './rich-text';

test.each([
  ['\\mathit{Proj} \\cdot V \\cdot \\mathbf{p}', 'Proj·V·p'],
  ['\\frac{f+n}{2}', '(f+n)/2'],
  ['\\frac{1}{\\frac{a}{b}}', '1/(a/b)'],
  ['\\frac{n}{z} x + \\frac12', '(n/z)x+1/2'],
  ['\\varphi \\approx \\Delta \\ne \\infty', 'φ ≈ Δ ≠ ∞'],
  ['\\sqrt{x^2 + y^2}', '√(x²+y²)'],
  ["z' = M^{-1} p_{\\text{eye}}", 'z′ = M⁻¹p_eye'],
  ['2^{n+1}, 90^\\circ', '2^(n+1), 90°'],
  ['\\tan \\theta', 'tan θ'],
  ['\\color{red}{w} \\text{ is not } 0', 'w is not 0'],
  ['\\begin{pmatrix} a & b \\\\ c & d \\end{pmatrix}', '(a, b; c, d)'],
  ['\\frac{', '\\frac{'],
])('%s reads as %s', (tex, text) => expect(readTex(tex)).toBe(text));

test('deeply nested TeX is read', () => expect(readTex(`${'{'.repeat(60)}x${'}'.repeat(60)}`)).toBe('x'));

test('only what is between dollar signs is read as TeX', () =>
  expect(replaceTex('Keep $-w \\le x$, for \\$5 - tax', readTex)).toBe('Keep −w ≤ x, for $5 - tax'));
