import { computed, signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Fonts } from '../../shared/drawing/type/formula';
import { msg, tr } from '../../shared/language/phrases';
import { PANE_IDS, type PaneId } from '../../shared/stage/sketching/layout';
import { paneSizesOf } from '../../shared/stage/slides/pane-sizes';
import { showStage, stageSize } from '../stage/display';
import { watchPointer } from '../stage/pointer';
import { scene } from '../state/document';
import { stepIndex } from '../state/navigation';
import { surfaceIn } from './surface';

type Choice = PaneId;

const PANE_NAMES: Record<Choice | 'all', string> = {
  all: msg`All`,
  world: msg`World`,
  ndc: msg`Cube`,
  image: msg`Image`,
  world2: msg`World 2`,
  ndc2: msg`Cube 2`,
  image2: msg`Image 2`,
  board: msg`Board`,
  slide: msg`Slide`,
};
/** As a share of the reader's own choice of text size. */
const LEAST_TEXT = 12.5 / 16;
const ROOMY_PANE = 340 * 340;

const panes = computed(() => PANE_IDS.filter((id) => paneSizesOf(scene.value)[id] > 0).join(' '));

/** A pane that has the stage to itself, until the next step. */
const chosen = signal<{ pane: Choice; step: number } | null>(null);
const alone = computed(() =>
  chosen.value?.step === stepIndex.value && panes.value.split(' ').includes(chosen.value.pane)
    ? chosen.value.pane
    : 'all',
);

/** Where the panes are small, any one can be enlarged. */
export function PaneChoice(): VNode | null {
  const ids = panes.value.split(' ') as Choice[];
  const { width, height } = stageSize.value;
  if (ids.length < 2 || (width * height) / devicePixelRatio ** 2 > ids.length * ROOMY_PANE) return null;
  const choose = (pane: Choice | 'all'): void =>
    void (chosen.value = pane === 'all' ? null : { pane, step: stepIndex.value });
  return (
    <div class="panes" role="group" aria-label={tr`Enlarge a view`}>
      {(['all', ...ids] as const).map((pane) => (
        <button key={pane} type="button" aria-pressed={pane === alone.value} onClick={() => choose(pane)}>
          {tr(PANE_NAMES[pane])}
        </button>
      ))}
    </div>
  );
}

export function ReaderStage({ fonts }: { fonts: Fonts }): VNode {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!element.current) return undefined;
    watchPointer(element.current, true);
    const { fontSize } = getComputedStyle(document.documentElement);
    return showStage(
      element.current,
      fonts,
      () => ({
        words: 'none',
        view: alone.value,
        leastText: LEAST_TEXT * parseFloat(fontSize) * devicePixelRatio,
      }),
      surfaceIn(element.current),
    );
  }, [fonts]);
  return (
    <div class="figure">
      <div
        class="stage"
        ref={element}
        role="img"
        aria-label={tr`The figure. It is described in words after the caption.`}
      />
    </div>
  );
}
