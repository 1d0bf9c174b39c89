import { Copy, Crosshair, Trash2 } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { withModelCamera } from '../../shared/document/editing/camera';
import { asTree } from '../../shared/document/editing/hierarchy';
import {
  canonical,
  replaceObject,
  select,
  withChecker,
  withVertex,
} from '../../shared/document/editing/objects';
import { hasChecker, uvsOf } from '../../shared/document/object-mesh';
import { colorsOf, findObject, isPrimitive, verticesOf } from '../../shared/document/objects';
import type { Primitive, SceneObject } from '../../shared/document/schema';
import { renameObject } from '../../shared/lab/renaming';
import { tr } from '../../shared/language/phrases';
import type { Vec3 } from '../../shared/maths/vector';
import type { Model } from '../../shared/models/source';
import { worldFromObject } from '../../shared/pipeline/01-model';
import { findPlaced } from '../../shared/stage/setup/placed';
import { triangleFate } from '../../shared/tools/trace/triangle-fate';
import { CommandButton } from '../controls/command-button';
import { ColorField, SliderRow, TextField, Toggle, VectorRow } from '../controls/fields';
import { MenuButton } from '../controls/menu-button';
import { Row, Section } from '../controls/row';
import { addMenu } from '../menus/edit-commands';
import { content, edit, lastFound, look, selection, setup } from '../state/document';
import { choosePicture, locateModel } from '../state/models';
import { editSmoothly } from '../state/motion';
import { attempt } from '../state/notices';
import { ChainFields } from './chain-fields';

function changeObject(object: SceneObject, fields: object, gesture?: unknown): void {
  edit((scene) => replaceObject(scene, { ...object, ...fields }), gesture);
}

/** The strip turns to the vertex that is being typed. */
function moveVertex(object: Primitive, vertex: number, position: Vec3, gesture?: unknown): void {
  edit(
    (scene) =>
      select(
        replaceObject(scene, withVertex(object, vertex, position)),
        canonical(scene, { object: object.id, vertex }),
      ),
    gesture,
  );
}

function toggleChecker(object: SceneObject, isOn: boolean): void {
  const before = lastFound((scene) => {
    const earlier = findObject(scene, object.id);
    return earlier && (!hasChecker(earlier) || ('picture' in earlier && earlier.picture))
      ? earlier
      : undefined;
  });
  edit((scene) => replaceObject(scene, withChecker(object, isOn, before)));
}

const replacing = <T,>(list: readonly T[], index: number, value: T): T[] =>
  list.map((old, i) => (i === index ? value : old));

function VertexFields({ object }: { object: Primitive }): VNode {
  const [colors, uvs] = [colorsOf(object), uvsOf(object)];
  return (
    <>
      {verticesOf(object).map((position, i) => (
        <VectorRow
          key={i}
          label={object.type === 'point' ? tr`position` : tr`vertex ${i}`}
          value={position}
          onChange={(moved, gesture) => moveVertex(object, i, moved, gesture)}
        />
      ))}
      {object.type === 'triangle' && (
        <p class="hint">
          {triangleFate(
            setup.value.pipeline,
            object,
            worldFromObject(content.value.objects, object),
            setup.value.state.cull,
          )}
        </p>
      )}
      <Row name={tr`colours`}>
        {colors.map((color, i) => (
          <ColorField
            key={i}
            label={tr`colour ${i}`}
            value={color}
            onChange={(picked, gesture) =>
              changeObject(object, { colors: replacing(colors, i, picked) }, gesture)
            }
          />
        ))}
      </Row>
      {(hasChecker(object) || 'picture' in object) &&
        uvs.map((uv, i) => (
          <VectorRow
            key={i}
            label={`uv ${i}`}
            parts="uv"
            value={uv}
            onChange={(moved, gesture) => changeObject(object, { uvs: replacing(uvs, i, moved) }, gesture)}
          />
        ))}
    </>
  );
}

function ObjectFields({ object }: { object: SceneObject }): VNode {
  const placed = findPlaced(setup.value, { object: object.id });
  const model: Model | undefined = placed?.mesh;
  const canBeTextured = placed?.mesh.uvs && placed.mesh.triangles.length > 0;
  return (
    <>
      <Row name={tr`name`}>
        <TextField
          label={tr`name`}
          value={object.id}
          onChange={(id) => edit((scene) => renameObject(scene, object.id, id))}
        />
      </Row>
      {isPrimitive(object) ? (
        <VertexFields object={object} />
      ) : object.type === 'group' ? null : (
        <Row name={tr`colour`}>
          <ColorField
            label={tr`colour`}
            value={placed?.material.color ?? [1, 1, 1]}
            onChange={(color, gesture) => changeObject(object, { color }, gesture)}
          />
        </Row>
      )}
      {object.type === 'line' && (
        <SliderRow
          label={tr`thickness`}
          min={1}
          max={12}
          step={0.5}
          value={object.thickness ?? 1}
          onChange={(thickness, gesture) => changeObject(object, { thickness }, gesture)}
        />
      )}
      {model?.isMissing && object.type === 'model' && (
        <Row name={tr`file missing`}>
          <button
            type="button"
            class="outlined"
            onClick={() => attempt(() => locateModel(object.path))}
          >{tr`Locate…`}</button>
        </Row>
      )}
      {model?.cameras?.map((camera, index) => (
        <Row key={index} name={index ? '' : tr`cameras`}>
          <button
            type="button"
            class="outlined"
            onClick={() => attempt(() => editSmoothly((scene) => withModelCamera(scene, object, camera)))}
          >{tr`Look through ${camera.name.slice(0, 16)}`}</button>
        </Row>
      ))}
      {canBeTextured && (
        <Row name={tr`texture`}>
          <Toggle
            label={tr`checker`}
            value={placed.material.texture === 'checker'}
            onChange={(on) => toggleChecker(object, on)}
          />
          <button
            type="button"
            class="outlined"
            onClick={() => attempt(() => choosePicture(object.id))}
          >{tr`Picture…`}</button>
        </Row>
      )}
      {(['scale', 'rotate', 'translate'] as const).map((field) => (
        <VectorRow
          key={field}
          label={field}
          value={object[field]}
          step={field === 'rotate' ? 0.5 : 0.01}
          onChange={(value, gesture) => changeObject(object, { [field]: value }, gesture)}
        />
      ))}
      <ChainFields object={object} />
    </>
  );
}

export function ObjectsSection(): VNode {
  const selected = findObject(content.value, selection.value?.object);
  const fields = useRef<HTMLDivElement>(null);
  const last = useRef({ id: selected?.id, scene: content.value });
  // A vertex that is clicked has its numbers above, which must stay in view.
  const isVertex = selection.value?.vertex !== undefined || selected?.type === 'point';
  const isNew =
    selected && selected.id !== last.current.id && !(isVertex && findObject(last.current.scene, selected.id));
  useEffect(() => {
    if (isNew && last.current.scene.stage.step === content.value.stage.step)
      setTimeout(() => fields.current?.scrollIntoView({ block: 'nearest' }));
    last.current = { id: selected?.id, scene: content.value };
  });
  return (
    <Section title={tr`Objects`} opensFor={selected?.id}>
      <ul class="objects">
        {asTree(content.value).map(({ object: { id, type }, depth }) => (
          <li key={id} aria-level={depth + 1} style={{ paddingLeft: `${Math.min(depth, 10) * 14}px` }}>
            <button
              type="button"
              aria-pressed={id === selected?.id}
              onClick={() => look((scene) => select(scene, { object: id }))}
            >
              <span>{id}</span>
              {id !== type && <small>{type}</small>}
            </button>
          </li>
        ))}
      </ul>
      <div class="actions">
        <MenuButton text={tr`Add`} groups={addMenu.groups} />
        <CommandButton id="edit.track" icon={Crosshair} text={tr`Track`} />
        <CommandButton id="edit.duplicate" icon={Copy} />
        <CommandButton id="edit.delete" icon={Trash2} />
      </div>
      <div ref={fields}>{selected && <ObjectFields key={selected.id} object={selected} />}</div>
    </Section>
  );
}
