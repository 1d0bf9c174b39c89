import { boardItems } from '../document/editing/figure';
import { keyframesOf } from '../document/editing/steps';
import { exerciseId } from '../document/exercise-ids';
import type { BoardItem } from '../document/figure';
import type { Assets } from '../document/object-mesh';
import { findObject } from '../document/objects';
import type { Scene } from '../document/schema';
import type { Fonts } from '../drawing/type/formula';
import { splitTex } from '../drawing/type/rich-text';
import { atRelation } from '../drawing/type/tex-tokens';
import { faultOf, quoted, unlessFaulty } from '../input/input-error';
import { didYouMean } from '../input/suggestion';
import { msg, tr } from '../language/phrases';
import { blockNames } from '../stage/board/blocks';
import { basisOf } from '../stage/exercises/solving';
import type { Scope } from '../stage/expressions/scope';
import { fillPlain, fillTex, PLACEHOLDER } from '../stage/expressions/values';
import { inOwnTerms, leniently } from '../stage/expressions/variants';
import { pointsOf } from '../stage/figures/anchors';
import { TOPICS } from '../topics/list';
import { exerciseFault } from './exercise-checks';
import { revealed, withAttempt } from './exercising';
import { scopeOf } from './stage';
import { sweepFault } from './sweeping';

// What is legal in a file, and yet cannot be what its author meant.

type Finding = [where: string, fault: string | null | undefined];
type Typeset = Fonts['typeset'];

const MOST_WARNINGS = 30;

const ESCAPES: Record<string, [letter: string, name: string]> = {
  '\t': ['t', msg`a tab`],
  '\f': ['f', msg`a form feed`],
  '\b': ['b', msg`a backspace`],
  '\r': ['r', msg`a carriage return`],
  '\n': ['n', msg`a line break`],
};
// eslint-disable-next-line no-control-regex
const SWALLOWED = /([\t\f\x08\r])([a-z]+)/;
/** A line break may be meant, unless the rest of a command follows it in a formula. */
const SWALLOWED_N = /(\n)(eq?|u|abla|ot|otin|eg|[lg]eq)(?![A-Za-z])/;

function swallowedBackslash(text: string, isTex: boolean): string | undefined {
  const [, control, rest] = SWALLOWED.exec(text) ?? (isTex ? SWALLOWED_N.exec(text) : null) ?? [];
  if (!control) return undefined;
  const [letter, name] = ESCAPES[control];
  return tr`JSON reads \\${letter} as ${name}; for \\${letter}${rest}, write "\\\\${letter}${rest}"`;
}

function texFault(tex: string, scope: Scope, typeset?: Typeset): string | null | undefined {
  const comment = /(?<!\\)(?:\\\\)*%/.test(tex)
    ? tr`TeX drops all that follows a %; write \\%, which in a file is "\\\\%"`
    : undefined;
  return (
    swallowedBackslash(tex, true) ??
    comment ??
    faultOf(() => fillTex(tex, scope)) ??
    typeset?.(fillTex(tex, scope)).error
  );
}

const wordsFault = (text: string, scope: Scope, typeset?: Typeset): string | null | undefined =>
  faultOf(() => inOwnTerms(text, scope.scene)) ??
  splitTex(inOwnTerms(text, scope.scene))
    .map((piece) =>
      piece.isTex
        ? texFault(piece.text, scope, typeset)
        : (swallowedBackslash(piece.text, false) ?? faultOf(() => fillPlain(piece.text, scope))),
    )
    .find(Boolean);

const NO_MATHEMATICS =
  /\\(?:text\w*|math(?:rm|sf|tt|it)|mbox|operatorname|color|begin|end)\s*\{[^{}]*\}(?:\{[lcr| ]+\})?|\\[A-Za-z]+/g;
/** Two words in a row, or one long one by itself. Short runs of letters are products. */
const PROSE =
  /\b[A-Za-z][a-z]{3,}[,:;]? +[a-z]+\b|\b[A-Za-z][a-z]+ +[a-z]{4,}\b|\b(?:the|and|of|is|so|for|if) +[A-Za-z]|^\s*[A-Za-z][a-z]{4,}\W*$/;

function lineFault(line: string, scope: Scope, typeset?: Typeset): string | null | undefined {
  const tex = leniently(line, scope.scene)
    .trim()
    .replace(/^\$+([^$]*)\$+$/, '$1');
  const fault = swallowedBackslash(line, true) ?? texFault(tex, scope);
  if (!fault && PROSE.test(tex.replace(PLACEHOLDER, '0').replace(NO_MATHEMATICS, '0')))
    return tr`${quoted(line)} is set as mathematics, which drops its spaces; put the words in \\text{…}, or make the item {"type": "text", "text": "…"}`;
  return fault ?? texFault(`\\displaystyle ${atRelation(tex)?.join('{}') ?? tex}`, scope, typeset);
}

function itemFault(item: BoardItem, scope: Scope, typeset?: Typeset): string | null | undefined {
  if (typeof item === 'string') return lineFault(item, scope, typeset);
  if (item.type === 'text') return wordsFault(item.text, scope, typeset);
  if (item.type === 'block')
    return blockNames(TOPICS).includes(item.name)
      ? null
      : tr`there is no block ${quoted(item.name)}${didYouMean(item.name, blockNames(TOPICS))}`;
  return faultOf(() => {
    const [from, to] = [item.from, item.to, item.at ?? 0, item.low ?? 0, item.high ?? 0].map((bound) =>
      scope.number(bound),
    );
    for (const curve of item.of) scope.number(curve, new Map([[item.variable, from + 0.52 * (to - from)]]));
  });
}

const curing = (fault: string | null, cure: string): string | null => fault && `${fault} (${cure})`;

function figureFindings(scope: Scope, typeset?: Typeset): Finding[] {
  const { scene } = scope;
  return [
    ...Object.entries(scene.annotations ?? {}).map(([id, annotation]): Finding => [
      tr`the annotation ${quoted(id)}`,
      curing(
        faultOf(() => pointsOf(annotation, scope)),
        tr`mend its "on", add the point, or remove the annotation with null`,
      ) ?? wordsFault(annotation.text ?? '', scope, typeset),
    ]),
    ...boardItems(scene).map((item, index): Finding => [
      tr`item ${index + 1} of the board`,
      itemFault(item, scope, typeset),
    ]),
    ...(scene.focus?.frame ?? [])
      .filter((source) => !findObject(scene, source))
      .map((source): Finding => [
        'focus.frame',
        curing(
          faultOf(() => scope.place(source)),
          tr`name a point or an object`,
        ),
      ]),
  ];
}

function exerciseFindings(asked: Scene, assets: Assets, typeset?: Typeset): Finding[] {
  const index = asked.stage.step ?? 0;
  const step = asked.steps[index];
  if (!step.exercise) return [];
  const fault = exerciseFault(asked, assets, 0);
  if (fault)
    return [
      [
        tr`the exercise cannot be asked`,
        curing(fault, tr`mend it under Exercise in the inspector, or in "exercise"`),
      ],
    ];
  const twin = asked.steps.findIndex((other) => other.exercise && exerciseId(other) === exerciseId(step));
  const { hints, explanation } = step.exercise;
  const choices =
    'choices' in step.exercise ? step.exercise.choices.flatMap(({ text, why = '' }) => [text, why]) : [];
  return [
    [
      tr`the exercise`,
      twin < index && asked.steps[twin].caption !== step.caption
        ? tr`step ${twin + 1} has its id too, so solving one marks both; give it another "id"`
        : null,
    ],
    ...unlessFaulty(() => {
      const shown = revealed(
        withAttempt({ scene: asked }, { guess: revealed({ scene: asked }, assets).attempt.answer }),
        assets,
      );
      const scope = scopeOf(shown, assets);
      return [
        ...[...hints, ...choices, explanation].map((text): Finding => [
          tr`the exercise`,
          wordsFault(text, basisOf(scope), typeset),
        ]),
        ...figureFindings(scope, typeset),
      ];
    }),
  ];
}

function findingsIn(state: Scene, assets: Assets, typeset?: Typeset): Finding[] {
  const scope = scopeOf({ scene: state }, assets);
  const step = state.steps[state.stage.step ?? -1];
  if (!step) return figureFindings(scope, typeset);
  return [
    ...(['title', 'caption', 'notes'] as const).map((field): Finding => [
      { title: tr`the title`, caption: tr`the caption`, notes: tr`the notes` }[field],
      wordsFault(step[field], scope, typeset),
    ]),
    ...figureFindings(scope, typeset),
    ...exerciseFindings(state, assets, typeset),
    [tr`the sweep`, curing(sweepFault(state), tr`mend its "field", "from" or "to"`)],
  ];
}

/** The warnings so far, after each step, so that a long lecture can be looked through a little at a time. */
export function* findingWarnings(lesson: Scene, assets: Assets, typeset?: Typeset): Generator<string[]> {
  const states = lesson.steps.length > 0 ? keyframesOf(lesson) : [lesson];
  const warnings: string[] = [];
  let standing = new Set<string>();
  for (const state of states) {
    const index = state.stage.step ?? 0;
    const found = new Set(
      findingsIn(state, assets, typeset).flatMap(([where, fault]) => (fault ? `${where}: ${fault}` : [])),
    );
    const title = lesson.steps[index]?.title;
    const place =
      title === undefined ? '' : tr`step ${index + 1}${title && `, ${quoted(title)}`} (steps[${index}]): `;
    warnings.push(...[...found].filter((text) => !standing.has(text)).map((text) => place + text));
    standing = found;
    if (warnings.length > MOST_WARNINGS)
      return yield [...warnings.slice(0, MOST_WARNINGS), tr`there are more faults than these`];
    yield warnings;
  }
}

/** Each names the step where it begins, and the cure. With `typeset`, TeX that cannot be set is found too. */
export const lessonWarnings = (lesson: Scene, assets: Assets, typeset?: Typeset): string[] =>
  [...findingWarnings(lesson, assets, typeset)].at(-1) ?? [];
