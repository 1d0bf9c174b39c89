import { MAIN_CAMERA } from '../../shared/document/cameras';
import { sameContent } from '../../shared/document/editing/keeping';
import {
  canonical,
  hasRoomToTrack,
  NO_ROOM_TO_TRACK,
  select,
  track,
} from '../../shared/document/editing/objects';
import { endNamed } from '../../shared/document/editing/photo';
import { hasControls } from '../../shared/document/exercise';
import { findObject, isGround } from '../../shared/document/objects';
import type { Scene } from '../../shared/document/schema';
import { InputError } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import { containsPoint } from '../../shared/maths/rect';
import { sameData } from '../../shared/maths/same-data';
import { centroid, distance, scale, subtract, type Vec2 } from '../../shared/maths/vector';
import { ANCHOR_HANDLE } from '../../shared/stage/figures/annotations';
import { startDrag } from '../../shared/stage/picking/dragging';
import { orbit, pan, zoom } from '../../shared/stage/picking/observing';
import { pick, thingsAt, type Hit } from '../../shared/stage/picking/picking';
import { handleOfCamera, splitHandle, type HandleId, type View } from '../../shared/stage/sketching/context';
import { TOPICS } from '../../shared/topics/list';
import { activeView, inspectedCamera, pointing } from '../state/appearance';
import { exercise, showsAnswer } from '../state/attempt';
import {
  currentAttempt,
  handle,
  isOnScratchCopy,
  isPresenting,
  look,
  pointOut,
  scene,
  setup,
} from '../state/document';
import { advance } from '../state/navigation';
import { notify } from '../state/notices';
import { photoTool } from '../state/photo';
import { pickAnchor, pickedAnchors } from '../state/picking';
import { shown, stageSize } from './display';
import { guessPlace, takesGuess } from './guessing';
import { changeObserver, holdFraming, releaseFraming } from './observer-control';
import { drawingOnPhoto, drawsOnPhoto } from './photo-drawing';

/** A press that moves less than this many units is a click. */
const CLICK_SLOP = 5;
const DEGREES_PER_UNIT = 0.35;
/** Past this, finding what is under a moving pointer would make it stutter; clicks still work. */
const MOST_HOVERED_VERTICES = 200_000;

type Move = (at: Vec2, step: Vec2, keys: { shiftKey: boolean }) => void;

const unit = (): number => shown.stage?.unit ?? 1;
const viewAt = (at: Vec2): View | undefined =>
  shown.stage?.views.find((view) => containsPoint(view.rect, at));

/** The ground fills so much of a view that dragging it orbits, unless it has been selected first. */
function isGrabbable(hit: Hit | undefined): hit is Hit {
  // The answer that is showing speaks of the scene as it stands.
  if (hasControls(exercise.value) && showsAnswer.value && !currentAttempt.value?.isAuthoring) return false;
  if (hit?.kind !== 'object') return hit !== undefined;
  // Such an exercise is about the camera and its own controls.
  if (hasControls(exercise.value) && (isOnScratchCopy.value || currentAttempt.value)) return false;
  return (
    !isGround(findObject(scene.value, hit.target.object)) ||
    scene.value.stage.selected?.object === hit.target.object
  );
}

/** The inspector turns to the camera that is taken hold of. */
function inspectCameraOf(view: View, id: HandleId): void {
  const [, camera] = splitHandle(handleOfCamera(id, view.camera ?? MAIN_CAMERA));
  if (camera !== undefined) inspectedCamera.value = camera;
}

export function dragging(view: View, hit: Hit, start: Vec2): Move | null {
  const target = hit.kind === 'object' ? canonical(scene.value, hit.target) : undefined;
  const drag = startDrag(
    view,
    target ? select(scene.value, target) : scene.value,
    setup.value,
    hit,
    start,
    TOPICS,
  );
  if (!drag) return null;
  if (hit.kind === 'handle') inspectCameraOf(view, hit.handle.id);
  return (at, _, { shiftKey }) => {
    const dragged = drag(at, shiftKey);
    try {
      if (dragged) handle(({ stage }) => ({ ...dragged, stage: { ...dragged.stage, at: stage.at } }), drag);
    } catch (error) {
      // A drag stops at the last place where the scene was valid.
      if (!(error instanceof InputError)) throw error;
    }
  };
}

/** With a tool in hand, only the ends of lines of its own kind are taken hold of, so that a new line can start at a shared corner. */
function drawsOver(view: View, hit: Hit | undefined): boolean {
  const id = hit?.kind === 'handle' ? hit.handle.id : '';
  return drawsOnPhoto(view) && endNamed(id)?.kind !== photoTool.value;
}

function moveFor(
  view: View,
  hit: Hit | undefined,
  start: Vec2,
  { button, shiftKey, altKey }: PointerEvent,
): Move {
  if (button === 0 && !altKey && !shiftKey && takesGuess(view)) return (at) => guessPlace(view, at);
  if (button === 0 && !altKey && !shiftKey && drawsOver(view, hit)) return drawingOnPhoto(view, start);
  const drag = button === 0 && !altKey && isGrabbable(hit) ? dragging(view, hit, start) : null;
  if (drag) return drag;
  if (button !== 0 || shiftKey || view.kind === 'image')
    return (_, step) => changeObserver(view.id, (observer, now) => pan(observer, now, step));
  return (_, step) =>
    changeObserver(view.id, (observer) => orbit(observer, scale(step, DEGREES_PER_UNIT / unit())));
}

/** Whether a click in a talk is aimed at something: a vertex, a knob, or a pixel where one is being studied. */
function isAimed(view: View, at: Vec2, hit: Hit | undefined): boolean {
  const isStudying = (topic: (typeof TOPICS)[number]): boolean =>
    !!topic.click?.(view, scene.value, at, hit, setup.value) &&
    (topic.dismiss ? !!topic.dismiss(scene.value) : true);
  return (
    takesGuess(view) || drawsOnPhoto(view) || (hit !== undefined && isSmall(hit)) || TOPICS.some(isStudying)
  );
}

function click(view: View, at: Vec2, hit: Hit | undefined): void {
  // Some clickers send nothing but mouse clicks.
  if (isPresenting.value && !isAimed(view, at, hit)) return advance(1);
  if (pickedAnchors.value) {
    if (hit?.kind === 'handle' && hit.handle.id.startsWith(ANCHOR_HANDLE))
      pickAnchor(hit.handle.id.slice(ANCHOR_HANDLE.length), view.id);
    else if (hit?.kind === 'object' && hit.target.vertex !== undefined)
      pickAnchor(`vertex(${JSON.stringify(hit.target.object)}, ${hit.target.vertex})`, view.id);
    return;
  }
  if (takesGuess(view)) return guessPlace(view, at);
  if (drawsOnPhoto(view)) return photoTool.value === 'origin' ? drawingOnPhoto(view, at)(at) : undefined;
  if (hit?.kind === 'handle')
    return hit.handle.isFace ? click(view, at, undefined) : inspectCameraOf(view, hit.handle.id);
  const taken = TOPICS.map((topic) => topic.click?.(view, scene.value, at, hit, setup.value)).find(Boolean);
  if (taken) return pointOut(() => taken);
  const target = hit && canonical(scene.value, hit.target);
  if (hit && hit.target.vertex !== undefined) {
    if (hasRoomToTrack(scene.value, hit.target)) pointOut((current) => track(current, hit.target));
    else notify('done', tr(NO_ROOM_TO_TRACK));
  }
  look((current) => select(current, target));
}

function hover(element: HTMLElement, at: Vec2 | null): void {
  const view = at ? viewAt(at) : undefined;
  const isLight =
    view &&
    !takesGuess(view) &&
    view.bodies.reduce((sum, { mesh }) => sum + mesh.vertexCount, 0) <= MOST_HOVERED_VERTICES;
  const under = at && isLight ? pick(view, scene.value, at, unit()) : undefined;
  const draws = !!view && drawsOver(view, under);
  const hit = draws ? undefined : under;
  const isMarked = hit?.kind === 'object' && (hit.target.vertex !== undefined || isGrabbable(hit));
  const next = {
    held: pointing.value.held,
    view: view?.id,
    target: isMarked ? hit.target : undefined,
    handle: hit?.kind === 'handle' ? handleOfCamera(hit.handle.id, view?.camera) : undefined,
    things: at && shown.stage ? thingsAt(shown.stage, at) : undefined,
  };
  if (view) activeView.value = view.id;
  if (!sameData(next, pointing.value)) pointing.value = next;
  element.style.cursor = !view
    ? 'default'
    : takesGuess(view) || draws
      ? 'crosshair'
      : !isGrabbable(hit)
        ? 'grab'
        : pickedAnchors.value
          ? 'pointer'
          : 'move';
}

function wheel(event: WheelEvent, at: Vec2): void {
  const view = viewAt(at);
  if (!view) return;
  event.preventDefault();
  const delta = scale<Vec2>(
    [event.deltaX, event.deltaY],
    event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30,
  );
  const isSideways = Math.abs(delta[0]) > Math.abs(delta[1]);
  changeObserver(view.id, (observer, now) => {
    if (event.shiftKey || (isSideways && view.kind === 'image')) return pan(observer, now, scale(delta, -1));
    if (isSideways) return orbit(observer, [-0.25 * delta[0], 0]);
    // A trackpad's pinch arrives as a wheel with Ctrl held, in much smaller steps.
    return zoom(
      observer,
      now,
      Math.exp(-delta[1] * (event.ctrlKey && Math.abs(delta[1]) < 50 ? 0.01 : 0.0015)),
      at,
    );
  });
}

/** A finger covers more than a pointer does. */
const reachOf = ({ pointerType }: PointerEvent): number => (pointerType === 'touch' ? 1.8 : 1) * unit();

/** A face or a surface may fill the view, and a swipe that starts on one is as likely meant for the page. */
const isSmall = (hit: Hit): boolean =>
  hit.kind === 'handle' ? !hit.handle.isFace : hit.target.vertex !== undefined;

/** Two fingers carry the picture with them, and zoom it as they part. */
function pinch(view: View, before: readonly Vec2[], now: readonly Vec2[]): void {
  const factor = distance(now[0], now[1]) / distance(before[0], before[1]);
  if (!(factor > 0 && factor < Infinity)) return;
  changeObserver(view.id, (observer, current) =>
    zoom(pan(observer, current, subtract(centroid(now), centroid(before))), current, factor, centroid(now)),
  );
}

interface Press {
  id: number;
  start: Vec2;
  last: Vec2;
  view: View;
  hit?: Hit;
  event: PointerEvent;
  move?: Move;
  /** The scene as this press has left it. */
  left: Scene;
}

/** A key that turns the step or changes the scene ends a drag, which would otherwise put the old scene back. */
const isOvertaken = ({ left }: Press): boolean =>
  left.stage.step !== scene.value.stage.step || !sameContent(left, scene.value);

/** Mouse, pen, touch and trackpad on the stage. A guest on someone's page leaves the wheel, and a swipe up or down, to that page. */
export function watchPointer(element: HTMLElement, isGuest = false): void {
  let press: Press | undefined;
  const fingers = new Map<number, Vec2>();
  const locate = ({ clientX, clientY }: MouseEvent): Vec2 => {
    const { left, top, width } = element.getBoundingClientRect();
    return scale<Vec2>([clientX - left, clientY - top], stageSize.value.width / width);
  };

  element.addEventListener('pointerdown', (event) => {
    const start = locate(event);
    const view = viewAt(start);
    if (!(event.target instanceof HTMLCanvasElement)) return;
    if (event.pointerType === 'touch' && fingers.size < 2 && (view || press)) {
      fingers.set(event.pointerId, start);
      element.setPointerCapture(event.pointerId);
    }
    // A second finger ends whatever the first was doing.
    if (press && fingers.size === 2) press.move = () => undefined;
    if (!view || press) return;
    // A finger cannot hover, so its touch shows the handles.
    if (event.pointerType === 'touch') hover(element, start);
    activeView.value = view.id;
    press = {
      id: event.pointerId,
      start,
      last: start,
      view,
      event,
      left: scene.value,
      hit: pick(view, scene.value, start, reachOf(event)),
    };
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener('pointermove', (event) => {
    const at = locate(event);
    if (!press) return hover(element, at);
    if (fingers.has(event.pointerId)) {
      const before = [...fingers.values()];
      fingers.set(event.pointerId, at);
      if (fingers.size === 2) return pinch(press.view, before, [...fingers.values()]);
    }
    if (
      event.pointerId !== press.id ||
      (!press.move && distance(at, press.start) < CLICK_SLOP * reachOf(event))
    )
      return;
    if (isOvertaken(press)) {
      press.move = () => undefined;
      releaseFraming();
    }
    if (!press.move) holdFraming(press.view);
    // Another end may lie at the same place, and the one that is held is the one to enlarge.
    if (!press.move && press.hit?.kind === 'handle' && endNamed(press.hit.handle.id))
      pointing.value = { ...pointing.value, handle: press.hit.handle.id };
    press.move ??= moveFor(press.view, press.hit, press.start, press.event);
    press.move(at, subtract(at, press.last), event);
    [press.last, press.left] = [at, scene.value];
  });
  element.addEventListener(
    'touchstart',
    (event) => {
      const isHolding = press && isGrabbable(press.hit) && isSmall(press.hit);
      if (isGuest && (isHolding || event.touches.length > 1)) event.preventDefault();
    },
    { passive: false },
  );
  // The browser has taken the touch for scrolling, so it is no click.
  element.addEventListener('pointercancel', () => press && (press.move ??= () => undefined));
  element.addEventListener('lostpointercapture', ({ target, pointerId }) => {
    // A touch is first captured by the canvas, which lets it go to the stage.
    if (target !== element) return;
    fingers.delete(pointerId);
    if (fingers.size > 0) return;
    if (press && !press.move && press.event.button === 0 && !isOvertaken(press))
      click(press.view, press.start, press.hit);
    press = undefined;
    releaseFraming();
  });
  element.addEventListener(
    'pointerleave',
    ({ pointerType }) => press ?? (pointerType === 'touch' || hover(element, null)),
  );
  element.addEventListener(
    'wheel',
    (event) => (!isGuest || event.ctrlKey || event.metaKey) && wheel(event, locate(event)),
    { passive: false },
  );
  // The board and the caption have nothing to press.
  element.addEventListener('pointerup', (event) => {
    if (isPresenting.value && !press && event.button === 0 && event.target instanceof HTMLCanvasElement)
      advance(1);
  });
  element.addEventListener('contextmenu', (event) => event.preventDefault());
}
