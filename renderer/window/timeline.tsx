import { effect, useComputed } from '@preact/signals';
import { Grid3x3, Pause, Play, Repeat, Rewind, StepBack, StepForward } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { TOPIC_COMMANDS } from '../../shared/lab/commands';
import { tr } from '../../shared/language/phrases';
import { AT, STOPS, stopTitle } from '../../shared/pipeline/stops';
import { haltsOf } from '../../shared/stage/timeline/timeline';
import { CommandButton } from '../controls/command-button';
import { position, setup } from '../state/document';
import { goal, seek, speed, SPEEDS } from '../state/player';

/** A thumb dropped this near a stop lands on it. */
const SNAP = 0.03;

function Scrubber(): VNode {
  const input = useRef<HTMLInputElement>(null);
  const nearest = useComputed(() => Math.round(position.value)).value;
  const [done, knob] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const setInput = (): void => void (input.current && (input.current.value = String(position.peek())));
  // Playing changes only two transforms, which costs no layout and no painting. The unseen input catches up at each stop.
  useLayoutEffect(
    () =>
      effect(() => {
        const share = position.value / AT.image;
        if (!done.current || !knob.current) return;
        done.current.style.transform = `scaleX(${share})`;
        knob.current.style.transform = `translateX(${100 * share}%)`;
        if (goal.value === null) setInput();
      }),
    [],
  );
  useLayoutEffect(setInput, [nearest]);
  const halts = haltsOf(setup.value.segments);
  const scrub = (at: number): void => seek(halts.find((halt) => Math.abs(at - halt) < SNAP) ?? at);
  return (
    <div class="track">
      <input
        ref={input}
        class="scrubber"
        type="range"
        min={0}
        max={AT.image}
        step={0.005}
        aria-label={tr`Timeline`}
        aria-valuetext={stopTitle(STOPS[nearest])}
        onKeyDown={setInput}
        onPointerDown={setInput}
        onInput={(event) => scrub(event.currentTarget.valueAsNumber)}
      />
      <div class="rail">
        <div ref={done} />
      </div>
      <div ref={knob} class="knob" />
      {halts
        .filter((halt) => !Number.isInteger(halt))
        .map((halt) => (
          <i key={halt} class="halt" style={{ '--at': halt / AT.image }} />
        ))}
      {STOPS.map((stop, index) => (
        <button
          type="button"
          key={stop}
          class="stop"
          style={{ '--at': index / AT.image }}
          aria-current={index === nearest}
          onClick={() => seek(index)}
        >
          {stopTitle(stop)}
        </button>
      ))}
    </div>
  );
}

export function Timeline(): VNode {
  const isPlaying = goal.value !== null;
  return (
    <footer class="timeline">
      <CommandButton
        id="play.toggle"
        kind="primary"
        icon={isPlaying ? Pause : Play}
        text={isPlaying ? tr`Pause` : tr`Play`}
      />
      <CommandButton id="play.reverse" icon={Rewind} />
      <CommandButton id="play.previous" icon={StepBack} />
      <CommandButton id="play.next" icon={StepForward} />
      <Scrubber />
      {TOPIC_COMMANDS.filter(({ isBesidePlay }) => isBesidePlay).map(({ id }) => (
        <CommandButton key={id} id={id} icon={Grid3x3} />
      ))}
      <CommandButton id="play.loop" icon={Repeat} />
      <select
        aria-label={tr`Speed`}
        value={speed.value}
        onChange={(event) => (speed.value = Number(event.currentTarget.value))}
      >
        {SPEEDS.map((value) => (
          <option key={value} value={value}>
            {value}×
          </option>
        ))}
      </select>
    </footer>
  );
}
