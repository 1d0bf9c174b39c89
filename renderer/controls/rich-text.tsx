import { computed } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { h, type VNode } from 'preact';
import { toHex } from '../../shared/drawing/color';
import { THEMES } from '../../shared/drawing/theme';
import { EMBOLDENING } from '../../shared/drawing/type/fonts';
import type { MathMl, Outline } from '../../shared/drawing/type/formula';
import { texBox, type Style } from '../../shared/drawing/type/lettering';
import { styledPieces, type Piece } from '../../shared/drawing/type/rich-text';
import { withSymbols } from '../../shared/stage/figures/symbols';
import { loadedFonts, mathMlReader, withoutTex } from '../painting/fonts';
import { themeName } from '../state/appearance';
import { content, setup } from '../state/document';

/** Large, since a browser will not set the odd letter of a formula in a font one unit high. */
const EM = 100;

const style = computed((): Style | null => {
  const [fonts, theme] = [loadedFonts.value, THEMES[themeName.value]];
  return (
    fonts &&
    withSymbols({ fonts, size: EM, color: theme.ink, palette: theme }, content.value, {
      setup: setup.peek(),
      theme,
    })
  );
});

function Glyph({ path, transform, clip }: Outline): VNode {
  const shape = (
    <path
      d={path}
      transform={`matrix(${transform.join(' ')})`}
      stroke-width={EMBOLDENING / Math.abs(transform[0])}
    />
  );
  return clip ? (
    <svg {...clip} viewBox={`${clip.x} ${clip.y} ${clip.width} ${clip.height}`}>
      {shape}
    </svg>
  ) : (
    shape
  );
}

const elementOf = (node: MathMl | string, own = {}): ComponentChildren =>
  typeof node === 'string'
    ? node
    : h(node.tag, { ...node.attributes, ...own }, ...node.children.map((child) => elementOf(child)));

/** Its label is for a screen reader that knows no MathML, and for the name of a button that holds it. */
function SpokenFormula({ tex }: { tex: string }): VNode {
  const [tree, reading] = [mathMlReader.value(tex), withoutTex(`$${tex}$`)];
  return <span class="unseen">{tree ? elementOf(tree, { 'aria-label': reading }) : reading}</span>;
}

function Formula({ tex, style: own }: { tex: string; style: Style }): VNode {
  const { width, ascent, descent, draw } = texBox(tex, own);
  const inkOf = (color: Style['color']): string =>
    toHex(color) === toHex(own.color) ? 'currentColor' : toHex(color);
  return (
    <svg
      class="formula"
      aria-hidden="true"
      viewBox={`0 ${-ascent} ${width} ${ascent + descent}`}
      style={{ width: `${width / EM}em`, verticalAlign: `${-descent / EM}em` }}
    >
      {draw(0, 0).map((mark, i) =>
        mark.kind === 'formula' ? (
          <g
            key={i}
            fill={inkOf(mark.color)}
            stroke={inkOf(mark.color)}
            transform={`translate(${mark.at.join(' ')}) scale(${mark.size})`}
          >
            {mark.outlines.map((outline, k) => (
              <Glyph key={k} {...outline} />
            ))}
          </g>
        ) : (
          mark.kind === 'text' && (
            <text key={i} x={mark.at[0]} y={mark.at[1]} font-size={mark.size} fill={inkOf(mark.color)}>
              {mark.text}
            </text>
          )
        ),
      )}
    </svg>
  );
}

function Words({ isBold, isItalic, children }: Piece & { children: string }): VNode {
  const words = isItalic ? <em>{children}</em> : <>{children}</>;
  return isBold ? <strong>{words}</strong> : words;
}

/** A browser may break a line on either side of a picture, so a formula takes its punctuation with it. */
const OPENS = /[\p{Ps}\p{Pi}]{0,3}$/u;
const CLOSES = /^(?:[\p{P}°]{1,3}[a-z]*)?/u;

/** Text with TeX in it, whose symbols have the colours that they have on the stage. */
export function RichText({ text, isUnseen }: { text: string; isUnseen?: boolean }): VNode {
  if (isUnseen)
    return (
      <>
        {styledPieces(text).map((piece, i) =>
          piece.isTex ? <SpokenFormula key={i} tex={piece.text} /> : piece.text,
        )}
      </>
    );
  const own = style.value;
  const pieces = styledPieces(text).map((piece) => {
    const closing = (!piece.isTex && CLOSES.exec(piece.text)?.[0]) || '';
    const opening = (!piece.isTex && OPENS.exec(piece.text.slice(closing.length))?.[0]) || '';
    return { ...piece, closing, opening };
  });
  return (
    <span class="rich" dir="auto">
      {pieces.map((piece, i) => {
        const [before, after] = [pieces[i - 1], pieces[i + 1]];
        if (!own) return piece.text;
        return piece.isTex ? (
          <span key={i} class="unbroken">
            {before?.opening}
            <Formula tex={piece.text} style={own} />
            <SpokenFormula tex={piece.text} />
            {after?.closing}
          </span>
        ) : (
          <Words key={i} {...piece}>
            {piece.text.slice(
              before?.isTex ? piece.closing.length : 0,
              piece.text.length - (after?.isTex ? piece.opening.length : 0),
            )}
          </Words>
        );
      })}
    </span>
  );
}
