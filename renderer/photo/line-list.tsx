// Every line of the picture, so that it can be made, moved and removed by keys alone.
import { X } from 'lucide';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import {
  addLine,
  endHandle,
  LINE_KINDS,
  linesOf,
  moveHandle,
  pixelOfHandle,
  removeLine,
  type LineKind,
} from '../../shared/document/editing/photo';
import { matchOf, sizeOfPhoto } from '../../shared/document/photo/matched';
import type { Photo } from '../../shared/document/photo/schema';
import { WIDE_MISS } from '../../shared/document/photo/verdicts';
import { fixed, short } from '../../shared/input/numbers';
import { tr } from '../../shared/language/phrases';
import { add, distance, scale, type Vec2 } from '../../shared/maths/vector';
import { measured } from '../../shared/pipeline/photographs/standing';
import type { Segment } from '../../shared/pipeline/photographs/vanishing';
import { IconButton } from '../controls/icon-button';
import { Row } from '../controls/row';
import { ARROWS } from '../stage/arrows';
import { pointing } from '../state/appearance';
import { edit, scene } from '../state/document';
import { attempt } from '../state/notices';
import { TOOLS } from './tool-bar';

/** With Shift, an arrow key moves a handle by this share of the picture's longer side. */
const STRIDE = 1 / 80;

/** While it has the focus, the arrow keys move its handle and the magnifier shows it. */
export function HandleButton({
  photo,
  handle,
  label,
}: {
  photo: Photo;
  handle: string;
  label: string;
}): VNode | null {
  const gesture = useRef({});
  const pixel = pixelOfHandle(photo, handle);
  if (!pixel) return null;
  const point = (id: string | undefined): void => void (pointing.value = { ...pointing.value, handle: id });
  const onKeyDown = (event: KeyboardEvent): void => {
    const [way, now] = [ARROWS[event.key], scene.value.photo && pixelOfHandle(scene.value.photo, handle)];
    if (!way || !now) return;
    event.preventDefault();
    const stride = event.shiftKey
      ? Math.round(STRIDE * Math.max(...sizeOfPhoto(photo)))
      : event.altKey
        ? 0.1
        : 1;
    void attempt(() =>
      edit((current) => moveHandle(current, handle, add(now, scale(way, stride))), gesture.current),
    );
    point(handle);
  };
  const place = pixel.map((value) => fixed(value, 0)).join(', ');
  return (
    <button
      type="button"
      class="outlined handle"
      data-handle={handle}
      aria-label={tr`${label}, at ${place}`}
      title={tr`The arrow keys move it by a pixel, and further with Shift`}
      onFocus={() => [(gesture.current = {}), point(handle)]}
      onBlur={() => point(undefined)}
      onKeyDown={onKeyDown}
    >
      {place}
    </button>
  );
}

/** What a line misses by, or measures. */
function readingOf(
  photo: Photo,
  kind: LineKind,
  line: Segment,
  index: number,
): { text: string; isCaution?: boolean } {
  const { station, misses } = matchOf(photo);
  if (kind === 'heights') {
    const ends = station && measured(station, line, 'y');
    return { text: ends ? short(distance(...ends), 3) : '' };
  }
  const own = kind === 'diagonal' || kind === 'known' ? undefined : misses[kind];
  return own && own.length > 2
    ? { text: `${fixed(own[index], 1)}°`, isCaution: own[index] > WIDE_MISS }
    : { text: '' };
}

/** As shares of the picture. Each next line of a kind lies a little further on. */
const FIRST_PLACES: Record<LineKind, [from: Vec2, to: Vec2, shift: Vec2]> = {
  x: [
    [0.55, 0.3],
    [0.85, 0.2],
    [0, 0.45],
  ],
  z: [
    [0.15, 0.2],
    [0.45, 0.3],
    [0, 0.45],
  ],
  y: [
    [0.2, 0.3],
    [0.2, 0.7],
    [0.55, 0],
  ],
  diagonal: [
    [0.3, 0.9],
    [0.55, 0.75],
    [0.15, 0],
  ],
  known: [
    [0.4, 0.8],
    [0.4, 0.5],
    [0, 0],
  ],
  heights: [
    [0.6, 0.8],
    [0.6, 0.55],
    [0.13, 0],
  ],
};

function addByKeys(photo: Photo, kind: LineKind): void {
  const [[from, to, shift], [width, height]] = [FIRST_PLACES[kind], sizeOfPhoto(photo)];
  const index = kind === 'known' ? 0 : linesOf(photo, kind).length;
  const [a, b] = [from, to]
    .map((end) => add(end, scale(shift, index === 0 ? 0 : 1 / index)))
    .map(([x, y]): Vec2 => [x * width, y * height]);
  edit((current) => addLine(current, kind, a, b));
  requestAnimationFrame(() =>
    document.querySelector<HTMLElement>(`[data-handle="${endHandle(kind, index, 0)}"]`)?.focus(),
  );
}

export function LineList({ photo }: { photo: Photo }): VNode {
  return (
    <>
      {LINE_KINDS.flatMap((kind) =>
        linesOf(photo, kind).map((line, index) => {
          const name = kind === 'known' ? 'known' : `${tr(TOOLS[kind].name)} ${index + 1}`;
          const { text, isCaution } = readingOf(photo, kind, line, index);
          return (
            <div key={name} class="photo-line" role="group" aria-label={name}>
              <b style={{ color: `var(--${tr(TOOLS[kind].color)})` }}>{name}</b>
              <HandleButton photo={photo} handle={endHandle(kind, index, 0)} label={tr`Start of ${name}`} />
              <HandleButton photo={photo} handle={endHandle(kind, index, 1)} label={tr`End of ${name}`} />
              <span class={isCaution ? 'caution' : undefined}>{text}</span>
              <IconButton
                icon={X}
                label={tr`Remove ${name}`}
                onClick={() => edit((current) => removeLine(current, kind, index))}
              />
            </div>
          );
        }),
      )}
      <Row name={tr`add`} isWide>
        <div class="actions">
          {LINE_KINDS.map((kind) => (
            <button
              key={kind}
              type="button"
              class="outlined"
              aria-label={tr`Add a line: ${TOOLS[kind].name}`}
              onClick={() => attempt(() => addByKeys(photo, kind))}
            >
              {tr(TOOLS[kind].name)}
            </button>
          ))}
        </div>
      </Row>
    </>
  );
}
