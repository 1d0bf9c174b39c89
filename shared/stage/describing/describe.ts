import { exerciseOf, stepOf } from '../../document/editing/steps';
import { wordsOf } from '../../document/slides';
import { translated } from '../../document/translating';
import { readingOf } from '../../drawing/type/box-reading';
import { msg, tr } from '../../language/phrases';
import type { Stage } from '../composing/input';
import { Scope } from '../expressions/scope';
import { leniently } from '../expressions/variants';
import { nameText } from '../setup/subjects';
import { exerciseLinesIn, viewLines } from './view-words';

/** A pane of the stage, in text with TeX between dollar signs. */
export interface Described {
  id: string;
  heading: string;
  lines: string[];
}

const HEADINGS = { world: msg`The world`, ndc: msg`The NDC cube`, image: msg`The image` };

/** These are answered from where things are. For the others, exact coordinates could be the very answer. */
const BY_POSITION = ['place', 'goal', 'picture', 'bug'];

/** The stage at rest, for whoever cannot see it. */
export function describeStage({ views, panels }: Stage, scope: Scope): Described[] {
  const { scene, attempt } = scope;
  const exercise = exerciseOf(scene);
  const isExact = !exercise || attempt?.answer !== undefined || BY_POSITION.includes(exercise.type);
  const boxes = panels.flatMap(({ writing, blocks = [] }) => writing?.items.map(({ box }) => box) ?? blocks);
  return [
    { id: 'slide', heading: tr`The slide`, lines: [translated(wordsOf(stepOf(scene)?.slide), scene)] },
    ...views.map((view) => {
      const heading =
        leniently(translated(scene.focus?.titles?.[view.id] ?? '', scene), scene) || tr(HEADINGS[view.kind]);
      return {
        id: view.id,
        heading: view.camera === undefined ? heading : `${nameText(view.camera)}: ${heading}`,
        lines: [...viewLines(view, scope, isExact), ...exerciseLinesIn(view, scope)],
      };
    }),
    { id: 'board', heading: tr`The board`, lines: boxes.flatMap((box) => readingOf(box).split('\n')) },
  ]
    .map((pane) => ({ ...pane, lines: pane.lines.filter(Boolean) }))
    .filter(({ lines }) => lines.length > 0);
}
