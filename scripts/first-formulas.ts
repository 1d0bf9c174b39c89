import type { Plugin } from 'esbuild';
import { THEMES } from '../shared/drawing/theme';
import type { Formula } from '../shared/drawing/type/formula';
import { typesetTex } from '../shared/drawing/type/mathjax';
import { composeStage } from '../shared/lab/stage';
import { defaultScene } from '../shared/lab/starters';
import { madeModule } from './project';

/** Gives the renderer the module `first-formulas`: all the TeX of the opening frame, typeset, so that it need not wait for MathJax. */
export const firstFormulas = (): Plugin =>
  madeModule('first-formulas', async () => {
    const formulas = new Map<string, Formula>([...'0123456789'].map((digit) => [digit, typesetTex(digit)]));
    const typeset = (tex: string): Formula =>
      formulas.get(tex) ?? formulas.set(tex, typesetTex(tex)).get(tex) ?? typesetTex(tex);
    const fonts = { typeset, measure: (text: string) => text.length / 2 };
    composeStage({
      scene: defaultScene(),
      assets: new Map(),
      width: 1920,
      height: 1080,
      theme: THEMES.light,
      fonts,
      view: 'all',
    });
    return `export default new Map(${JSON.stringify([...formulas])});`;
  });
