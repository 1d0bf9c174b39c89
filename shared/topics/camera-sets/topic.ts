import { worldFromFile } from '../../document/editing/camera';
import { boardItems, withBoard } from '../../document/editing/figure';
import { replaceObject } from '../../document/editing/objects';
import type { BoardItem } from '../../document/figure';
import { homeObserver, withObserver } from '../../document/home-observers';
import { camerasOf, modelOf, type Assets } from '../../document/object-mesh';
import type { Scene } from '../../document/schema';
import { isCameraPath } from '../../input/file-kinds';
import { InputError } from '../../input/input-error';
import { msg, tr } from '../../language/phrases';
import { transform } from '../../maths/matrix';
import { asDirection, xyz } from '../../maths/vector';
import { doubtOf, READING_NAMES, READINGS, type Reading } from '../../models/cameras/readings';
import { commonUp } from '../../models/cameras/surroundings';
import type { Control, TopicCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { photographDraw } from '../../stage/layers/picture';
import { choosing, looksThrough, setIn, switches, type ShownSet } from './chosen';
import { cameraAt, drawCameraSet, framedCameras } from './drawing';
import { calibrationOf, MATRIX_BLOCKS, MATRIX_NAMES, textOf } from './matrices';

const PLACE = ['Show', 7] as const;

const hasSet = (scene: Scene): boolean => !!switches.of(scene).cameraSet;

const stepping = (by: 1 | -1, name: string, keys: string[]): TopicCommand => ({
  id: `show.cameraSet.${name}`,
  label: by > 0 ? msg`The file’s next camera` : msg`The file’s previous camera`,
  place: PLACE,
  keys,
  isEnabled: hasSet,
  run: (scene, { setup }) =>
    choosing(scene, setup.assets, (switches.of(scene).cameraSet?.chosen ?? (by > 0 ? -1 : 0)) + by),
});

/** The world's view stands the cameras upright, whatever their file calls up, and holds still as they are stepped through. */
function upright(scene: Scene, assets: Assets): Scene {
  const set = setIn(scene, assets);
  if (!set?.model.set) return scene;
  const up = commonUp(set.cameras);
  const inWorld = up && xyz(transform(worldFromFile(scene, set.object), asDirection(up)));
  const stood = { ...scene, stage: { ...scene.stage, up: inWorld } };
  return withObserver(stood, 'world', homeObserver(stood, 'world'));
}

function readAs(
  scene: Scene,
  assets: Assets,
  { object, index = 0 }: ShownSet,
  poses: Reading | undefined,
): Scene {
  return upright(choosing(replaceObject(scene, { ...object, poses }), assets, index), assets);
}

const isAllMatrices = (item: BoardItem): boolean =>
  typeof item !== 'string' && item.type === 'block' && item.name === 'camera-matrices';

function toggleMatrices(scene: Scene): Scene {
  const items = boardItems(scene).filter((item) => !isAllMatrices(item));
  return items.length < boardItems(scene).length
    ? withBoard(scene, { items })
    : withBoard(scene, { items: [...items, { type: 'block', name: 'camera-matrices' }], width: 2 });
}

function setControls(scene: Scene, assets: Assets, set: ShownSet): Control[] {
  const { object, model, cameras, index, chosen } = set;
  const { cameraSet = { object: object.id } } = switches.of(scene);
  const doubt = object.poses ? undefined : doubtOf(model);
  const reading = doubt?.reading;
  const controls: (Control | false | undefined)[] = [
    doubt && { kind: 'note', isCaution: true, text: `${doubt.text[0].toUpperCase()}${doubt.text.slice(1)}.` },
    reading && {
      kind: 'buttons',
      label: '',
      buttons: [
        {
          label: tr`Read them ${READING_NAMES[reading]}`,
          run: (edited) => readAs(edited, assets, set, reading),
        },
      ],
    },
    {
      kind: 'slider',
      label: tr`camera`,
      min: 1,
      max: cameras.length,
      step: 1,
      value: (index ?? 0) + 1,
      set: (edited, number) => choosing(edited, assets, number - 1),
    },
    {
      kind: 'buttons',
      label: chosen ? tr`${(index ?? 0) + 1} of ${cameras.length}` : '',
      buttons: [
        { label: tr`Previous`, run: (edited) => choosing(edited, assets, (index ?? 0) - 1) },
        { label: tr`Next`, run: (edited) => choosing(edited, assets, (index ?? -1) + 1) },
      ],
    },
    !!chosen?.distortion && {
      kind: 'note',
      text: tr`Its lens distortion (${chosen.distortion}) is left out.`,
    },
    {
      kind: 'slider',
      label: tr`drawn size`,
      min: 0.1,
      max: 4,
      step: 0.05,
      value: cameraSet.size ?? 1,
      set: (edited, size) => switches.set(edited, { cameraSet: { ...cameraSet, size } }),
    },
    model.set && {
      kind: 'choice',
      label: tr`poses`,
      value: object.poses ?? 'written',
      options: { written: tr`as the format says`, ...READING_NAMES },
      set: (edited, wanted) =>
        readAs(
          edited,
          assets,
          set,
          READINGS.find((one) => one === wanted),
        ),
    },
  ];
  return controls.filter((control) => !!control);
}

export const cameraSets: Topic = {
  order: 10,
  switches,
  isForEveryCamera: true,
  references: (scene) =>
    [switches.of(scene).cameraSet ?? []]
      .flat()
      .map(({ object }) => ({ field: 'show.cameraSet.object', id: object, types: ['model'] })),
  renamed(scene, id, next) {
    const own = switches.of(scene).cameraSet;
    return own?.object === id
      ? switches.set(scene, { cameraSet: next === undefined ? undefined : { ...own, object: next } })
      : scene;
  },
  opened(scene, assets) {
    const object = scene.objects.find((one) => camerasOf(one, assets).length > 0);
    if (!object) return scene;
    const shown = switches.set(scene, { cameraSet: { object: object.id } });
    return modelOf(object, assets)?.set ? upright(choosing(shown, assets, 0), assets) : shown;
  },
  photographs: (scene) => switches.of(scene).cameraSet,
  layers: [{ name: 'camera-set', before: { world: 'camera' }, draw: drawCameraSet }],
  framed: (situation, view) => (view === 'world' ? framedCameras(situation) : []),
  inPicture(situation) {
    const set = setIn(situation.scene, situation.setup.assets);
    const photograph = set?.photographs?.large.get(set.index ?? -1);
    return photograph && set && looksThrough(situation, set) ? [photographDraw(photograph)] : [];
  },
  blocks: MATRIX_BLOCKS,
  laterValues: {
    K(scene, setup) {
      const { K } = calibrationOf({ scene, setup }).matrices;
      return K && { fx: K[0][0], fy: K[1][1], cx: K[0][2], cy: K[1][2] };
    },
  },
  click(view, scene, at, _, { assets }) {
    const set = view.kind === 'world' ? setIn(scene, assets) : undefined;
    const index = set && cameraAt(view, scene, set, at);
    return index === undefined ? undefined : choosing(scene, assets, index);
  },
  commands: [
    {
      id: 'show.cameraMatrices',
      label: msg`K, R, t and OpenGL’s matrices`,
      place: PLACE,
      isOn: (scene) => boardItems(scene).some(isAllMatrices),
      run: toggleMatrices,
    },
    {
      id: 'show.cameraSet',
      label: msg`The cameras in a model’s file`,
      place: PLACE,
      isOn: hasSet,
      isEnabled: (scene) =>
        scene.objects.some(
          (one) => one.type === 'model' && (isCameraPath(one.path) || /\.gl(b|tf)$/i.test(one.path)),
        ),
      run(scene, { setup: { assets } }) {
        if (hasSet(scene)) return switches.set(scene, { cameraSet: undefined });
        const object = scene.objects.find((one) => camerasOf(one, assets).length > 0);
        if (!object) throw new InputError(tr`None of the scene’s models has cameras of its own.`);
        return switches.set(scene, { cameraSet: { object: object.id } });
      },
    },
    stepping(1, 'next', ['F']),
    stepping(-1, 'previous', ['Shift+F']),
  ],
  sections(scene, setup) {
    const set = setIn(scene, setup.assets);
    if (!set && !boardItems(scene).some(isAllMatrices)) return [];
    const { matrices } = calibrationOf({ scene, setup });
    const buttons = MATRIX_NAMES.flatMap((name) => {
      const table = matrices[name];
      return table ? { label: name, copies: textOf(table) } : [];
    });
    const controls: Control[] = [
      ...(set ? setControls(scene, setup.assets, set) : []),
      { kind: 'buttons', label: tr`copy`, buttons },
      { kind: 'command', id: 'show.cameraMatrices', label: msg`All the matrices` },
    ];
    return [{ title: set ? tr`The file’s cameras` : tr`Matrices`, isLive: true, controls }];
  },
};
