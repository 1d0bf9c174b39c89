import { Lexer, type Token, type Tokens } from 'marked';
import { cached } from '../drawing/type/fonts';
import { sameData } from '../maths/same-data';
import { range } from '../maths/scalar';
import { MOST_BEATS, type Slide } from './direction';
import { lastSceneOf } from './editing/steps';
import { keyframeOf } from './keyframe';
import type { LessonStep, Scene } from './schema';

export const blocksIn = cached((markdown): Token[] =>
  new Lexer().blockTokens(markdown.replace(/\r\n?/g, '\n')),
);

/** The items of its outermost lists. */
export const bulletsIn = (markdown: string): Tokens.ListItem[] =>
  blocksIn(markdown).flatMap((token) => (token.type === 'list' ? (token as Tokens.List).items : []));

/** Its first heading, or else its first line. */
export function headingIn(markdown: string): string {
  const heading = blocksIn(markdown).find((token) => token.type === 'heading') as Tokens.Heading | undefined;
  return (heading?.text ?? markdown.trim().split('\n')[0].replace(/^\W+/, '')).slice(0, 200);
}

/** In seconds. */
export const SLIDE_FADE = 0.4;

/** The clicks that a slide's bullets need after its first. */
const clicksFor = ({ slide, exercise }: LessonStep): number =>
  slide?.markdown === undefined || slide.atOnce || exercise
    ? 0
    : Math.max(0, Math.min(MOST_BEATS, bulletsIn(slide.markdown).length - 1));

/** Gives a step a beat for each bullet after the first. Beats that move its figure serve too, and are never taken away. */
export function withBulletBeats(step: LessonStep): LessonStep {
  const [wanted, beats] = [clicksFor(step), [...(step.beats ?? [])]];
  const isIdle = (index: number): boolean =>
    sameData(keyframeOf(beats[index].scene), keyframeOf((beats[index - 1] ?? step).scene));
  while (beats.length > wanted && isIdle(beats.length - 1)) beats.pop();
  beats.push(
    ...range(Math.max(0, wanted - beats.length)).map(() => ({
      duration: SLIDE_FADE,
      scene: lastSceneOf(step),
    })),
  );
  return { ...step, beats: beats.length > 0 ? beats : undefined };
}

/** How many of its bullets show after so many beats. */
export function bulletsShown(step: LessonStep, beat: number): number {
  const clicks = Math.min(clicksFor(step), step.beats?.length ?? 0);
  return bulletsIn(step.slide?.markdown ?? '').length - Math.max(0, clicks - beat);
}

/** `scene` is what stands behind it, and shows if the slide is put beside the views. */
export const slideStep = (slide: Slide, title: string, scene: Scene): LessonStep =>
  withBulletBeats({ title, caption: '', notes: '', duration: SLIDE_FADE, slide, scene });

/** What a slide says, as far as that is known. */
export const wordsOf = (slide: Slide | undefined): string => slide?.markdown ?? slide?.text ?? '';
