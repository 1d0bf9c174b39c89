import { Maximize } from 'lucide';
import type { VNode } from 'preact';
import { observing } from '../../shared/document/home-observers';
import { matchOf, sizeOfPhoto } from '../../shared/document/photo/matched';
import { ZOOM_RANGE } from '../../shared/document/schema';
import { observerIn } from '../../shared/document/views';
import { msg, tr } from '../../shared/language/phrases';
import { centreOf, rectAround } from '../../shared/maths/rect';
import { distance, scale, type Vec2 } from '../../shared/maths/vector';
import { DIRECTIONS } from '../../shared/pipeline/photographs/calibrating';
import { pixelOf } from '../../shared/pipeline/photographs/vanishing';
import { Icon } from '../controls/icon';
import { shown, stageSize, viewRects } from '../stage/display';
import { glideObserver } from '../stage/observer-control';
import { pointing } from '../state/appearance';
import { isPractising } from '../state/attempt';
import { content, scene } from '../state/document';
import { isLesson } from '../state/navigation';
import { photoTool, type PhotoTool } from '../state/photo';

export const TOOLS: Record<PhotoTool, { name: string; hint: string; color: string }> = {
  x: { name: 'x', hint: msg`Drag along level edges that run one way`, color: 'warning' },
  z: { name: 'z', hint: msg`Drag along level edges at right angles to x`, color: 'far' },
  y: { name: 'y', hint: msg`Drag along upright edges`, color: 'line' },
  diagonal: {
    name: msg`diagonal`,
    hint: msg`Drag from corner to corner of square floor tiles`,
    color: 'near',
  },
  origin: { name: msg`origin`, hint: msg`Click a point of the floor`, color: 'corner' },
  known: {
    name: msg`known length`,
    hint: msg`Drag along something whose length you know, upright or on the floor`,
    color: 'point',
  },
  heights: { name: msg`height`, hint: msg`Drag from a foot on the floor to its top`, color: 'point' },
};

/** In widths of the picture. A point further out is left to its arrow. */
const FURTHEST = 8;

/** Out as far as the vanishing points, or back to the picture alone. */
function toggleReach(): void {
  const [{ photo }, view] = [scene.value, shown.stage?.views.find(({ id }) => id === 'image')];
  if (!photo || !view) return;
  if (observerIn(scene.value, 'image').zoom < 0.999) return glideObserver('image');
  const [size, { vanishing, misses, station }] = [sizeOfPhoto(photo), matchOf(photo)];
  const middle = scale(size, 0.5);
  const points = [
    ...DIRECTIONS.map(
      (direction) => misses[direction] && vanishing[direction] && pixelOf(vanishing[direction]),
    ),
    station?.source.id === 'diagonal' ? station.source.distancePoint : null,
  ].filter((point): point is Vec2 => !!point && distance(point, middle) < FURTHEST * size[0]);
  const all = rectAround([[0, 0], size, ...points]);
  const fitted = view.framing.pixels / middle[0];
  const zoom = Math.min(
    0.98,
    (0.86 * view.rect.width) / (fitted * all.width),
    (0.72 * view.rect.height) / (fitted * all.height),
  );
  const [x, y] = centreOf(all);
  glideObserver('image', {
    ...observing(0, 0),
    zoom: Math.max(ZOOM_RANGE[0], zoom),
    pan: [x / middle[0] - 1, (middle[1] - y) / middle[0], 0],
  });
}

/** In CSS pixels. In a narrower view, the bar takes the heading's place. */
const BESIDE_HEADING = 800;

/** Over the picture's view. In a lesson it waits for the pointer. */
export function PhotoToolBar(): VNode | null {
  const [rect, { width }] = [viewRects.value.image, stageSize.value];
  if (!content.value.photo || !rect || isPractising.value) return null;
  return (
    <div
      class="photo-tools"
      role="toolbar"
      aria-label={tr`Draw on the picture`}
      data-shown={!isLesson.value || photoTool.value !== null || pointing.value.view === 'image'}
      style={{
        right: `${100 * (1 - (rect.x + rect.width) / width)}%`,
        left: rect.width / devicePixelRatio < BESIDE_HEADING ? `${(100 * rect.x) / width}%` : undefined,
        top: `${rect.y / devicePixelRatio}px`,
      }}
    >
      {(Object.keys(TOOLS) as PhotoTool[]).map((tool) => (
        <button
          key={tool}
          type="button"
          title={tr(TOOLS[tool].hint)}
          aria-pressed={photoTool.value === tool}
          style={{ '--own': `var(--${tr(TOOLS[tool].color)})` }}
          onClick={() => (photoTool.value = photoTool.value === tool ? null : tool)}
        >
          {tr(TOOLS[tool].name)}
        </button>
      ))}
      <button
        type="button"
        aria-label={tr`Zoom out to the vanishing points, or back`}
        title={tr`Zoom out to the vanishing points, or back`}
        onClick={toggleReach}
      >
        <Icon shape={Maximize} />
      </button>
    </div>
  );
}
