import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { THEMES } from '../../shared/drawing/theme';
import { fixed } from '../../shared/input/numbers';
import { faultsOfMove, framesOf, type MoveFault } from '../../shared/lab/move-checks';
import { director, newComposer } from '../../shared/lab/stage';
import { msg, tr } from '../../shared/language/phrases';
import { range } from '../../shared/maths/scalar';
import { movingShare, sample } from '../../shared/stage/transitions/sample';
import { loadFonts } from '../painting/fonts';
import { yieldToEvents } from '../painting/reference';
import { paintSnapshot } from '../painting/snapshot';
import { themeName } from '../state/appearance';
import { assets, content } from '../state/document';
import { scrubMove } from '../state/motion';
import { attempt } from '../state/notices';

const FRAMES = 8;
const SIZE = { width: 320, height: 180 };
/** The frames are made again once the author has paused for this long. */
const PAUSE_MILLISECONDS = 350;

const VIEW_NAMES: Record<string, string> = {
  all: msg`The figure`,
  world: msg`The world view`,
  ndc: msg`The cube’s view`,
  image: msg`The image`,
};

const warningOf = ({ kind, what }: MoveFault, seconds: string): string =>
  kind === 'blank'
    ? tr`${VIEW_NAMES[what]} is nearly blank at ${seconds} s. Keep something of the step before in frame, or make this move a cut.`
    : tr`${what} jumps at ${seconds} s. Give it the same id and kind in both steps, or make this move a cut.`;

/** The move into the current step, as a row of frames that can be scrubbed. */
export function MoveStrip({ seconds }: { seconds: number }): VNode | null {
  const row = useRef<HTMLDivElement>(null);
  const [faults, setFaults] = useState<MoveFault[]>([]);
  const plan = director.planInto(content.value, assets.value);
  const look = { assets: assets.value, theme: THEMES[themeName.value], view: 'all' } as const;
  useEffect(() => {
    if (!plan) return undefined;
    let isCurrent = true;
    const make = async (): Promise<void> => {
      for (const [index, canvas] of [...(row.current?.querySelectorAll('canvas') ?? [])].entries()) {
        if (isCurrent)
          await paintSnapshot(canvas, {
            ...look,
            ...sample(plan, (movingShare(plan) * index) / (FRAMES - 1)),
          });
        await yieldToEvents();
      }
      const [fonts, composer] = [await loadFonts(), newComposer()];
      const frames = framesOf(plan, (shown) =>
        composer.compose({ ...look, ...shown, fonts, width: 1280, height: 720 }),
      );
      if (isCurrent) setFaults(plan.tracks ? faultsOfMove(frames) : []);
    };
    const timer = setTimeout(() => void attempt(make), PAUSE_MILLISECONDS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [plan, look.theme]);
  if (!plan) return null;
  const scrub = (time: number): void => scrubMove(plan, time < 1 ? time * movingShare(plan) : 1);
  return (
    <div class="move-strip">
      <div ref={row}>
        {range(FRAMES).map((index) => (
          <button
            key={index}
            type="button"
            aria-label={tr`Frame ${index + 1} of the move`}
            onClick={() => scrub(index / (FRAMES - 1))}
          >
            <canvas {...SIZE} />
          </button>
        ))}
      </div>
      <input
        type="range"
        aria-label={tr`Scrub the move`}
        min={0}
        max={1}
        step={0.005}
        defaultValue="1"
        onInput={(event) => scrub(event.currentTarget.valueAsNumber)}
        onBlur={(event) => {
          event.currentTarget.value = '1';
          scrub(1);
        }}
      />
      {plan.schedule.wanted > 1.5 * seconds && (
        <p class="hint">{tr`So much happens that it would like ${fixed(plan.schedule.wanted, 1)} s.`}</p>
      )}
      {faults.slice(0, 2).map((fault) => (
        <p key={fault.what} role="alert">
          {warningOf(fault, fixed(fault.time * movingShare(plan) * seconds, 1))}
        </p>
      ))}
    </div>
  );
}
