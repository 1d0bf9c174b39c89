import { changeStep } from '../../document/editing/steps';
import { exerciseId } from '../../document/exercise-ids';
import { translated } from '../../document/translating';
import { posedFor } from '../../lab/exercise-checks';
import { revealed } from '../../lab/exercising';
import type { Chapter } from '../../lab/movie';
import { scopeOf } from '../../lab/stage';
import { tr } from '../../language/phrases';
import { range } from '../../maths/scalar';
import { scriptOf } from '../../stage/strip/script';
import type { Sample } from '../../stage/transitions/tween';
import { keyPath, numberedPath } from './file-names';
import type { Plan } from './plan';
import { sampleAtRest } from './plan';

export interface HandoutPage {
  sample: Sample;
  notes: string;
  /** What stands in its corner. */
  folio: string;
}

/** A PDF that is to be written. */
export interface Handout {
  path: string;
  pages: HandoutPage[];
}

/** A variant's numbers depend only on its number, so a sheet and its key can be printed on different days. */
function askedIn(plan: Plan, chapter: Chapter, variant: number): Sample {
  const usual = sampleAtRest(plan, chapter);
  return plan.variants > 1 && chapter.step && chapter.answer
    ? posedFor(usual.scene, plan.assets, `variant ${variant} ${exerciseId(chapter.step)}`)
    : usual;
}

function sheetOf(plan: Plan, variant: number): { questions: HandoutPage[]; answers: HandoutPage[] } {
  const chapters = plan.chapters.filter(({ step }) => step?.exercise ?? !plan.onlyExercises);
  const folioOf = (page: number): string =>
    plan.variants > 1 ? tr`Variant ${variant}, page ${page}` : String(page);
  const questions = chapters.map((chapter, index) => {
    const sample = askedIn(plan, chapter, variant);
    return { sample, notes: scriptOf(scopeOf(sample, plan.assets))?.notes ?? '', folio: folioOf(index + 1) };
  });
  const answered = chapters.flatMap(({ answer }, index) => (answer ? index : []));
  const answers = answered.map((index, count) => {
    const { scene, attempt } = revealed(questions[index].sample, plan.assets);
    const title = tr`Answer to page ${index + 1}. ${translated(chapters[index].step?.title ?? '', scene)}`;
    return {
      sample: { scene: changeStep(scene, { title }), attempt },
      notes: '',
      folio: folioOf(count + 1 + (plan.answers === 'end' ? questions.length : 0)),
    };
  });
  return { questions, answers };
}

/** A file for each variant, with a page for each step; and the answers at its end, or all in one key. */
export function handoutsOf(plan: Plan): Handout[] {
  const sheets = range(plan.variants).map((index) => sheetOf(plan, index + 1));
  return [
    ...sheets.map(({ questions, answers }, index) => ({
      path: plan.variants > 1 ? numberedPath(plan.path, index + 1) : plan.path,
      pages: plan.answers === 'end' ? [...questions, ...answers] : questions,
    })),
    ...(plan.answers === 'separate'
      ? [{ path: keyPath(plan.path), pages: sheets.flatMap(({ answers }) => answers) }]
      : []),
  ];
}
