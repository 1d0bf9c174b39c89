import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { cameraNames, MAIN_CAMERA } from '../../shared/document/cameras';
import { convertProjection, withCamera } from '../../shared/document/editing/camera';
import { withCameraParent } from '../../shared/document/editing/hierarchy';
import type { Scene } from '../../shared/document/schema';
import { tr } from '../../shared/language/phrases';
import { canDolly } from '../../shared/pipeline/07-vertex';
import { aspectRemark } from '../../shared/stage/layers/remarks';
import { ChoiceRow, ColorField, SliderRow, VectorRow } from '../controls/fields';
import { Row, Section } from '../controls/row';
import { inspectedCamera } from '../state/appearance';
import { content, edit, setup } from '../state/document';
import { editSmoothly } from '../state/motion';
import { ParentRow } from './chain-fields';
import { inspected, onInspected, seen } from './inspected';
import { KINDS, LensFields } from './lens-fields';
import { RoleFields } from './role-fields';

const withImage =
  (fields: Partial<Scene['image']>) =>
  (scene: Scene): Scene => ({ ...scene, image: { ...scene.image, ...fields } });

/** Of the inspected camera's image, or else of the scene's own. */
function SizeRow({ isOwn = false }: { isOwn?: boolean }): VNode {
  const { width, height } = (isOwn ? content : seen).value.image;
  const resize = ([w, h]: number[], gesture?: unknown): void => {
    const change = withImage({ width: w, height: h });
    edit(isOwn ? change : onInspected(change), gesture);
  };
  return (
    <VectorRow
      label={isOwn ? tr`size` : tr`pixels`}
      parts={['width', 'height']}
      value={[width, height]}
      step={1}
      onChange={resize}
    />
  );
}

export function CameraSection(): VNode {
  const { camera } = seen.value;
  const { projection } = camera;
  const other = inspected.value;
  const mismatch = useComputed(() => !inspected.value && aspectRemark(setup.value)).value;
  return (
    <Section title={tr`Camera`} opensFor={other?.id}>
      {content.value.cameras && (
        <ChoiceRow
          label={tr`camera`}
          value={other?.id ?? MAIN_CAMERA}
          options={cameraNames(content.value)}
          onChange={(id) => (inspectedCamera.value = id)}
        />
      )}
      {other && <RoleFields camera={other} />}
      <ChoiceRow
        label={tr`kind`}
        value={projection.type}
        options={KINDS}
        onChange={(type) =>
          editSmoothly(
            onInspected((scene) =>
              withCamera(scene, { projection: convertProjection(scene, type), dolly: 0 }),
            ),
          )
        }
      />
      <LensFields projection={projection} />
      {mismatch && <p class="caution">{mismatch}</p>}
      {(['eye', 'target', 'up'] as const).map((field) => (
        <VectorRow
          key={field}
          label={field}
          value={camera[field]}
          onChange={(value, gesture) =>
            edit(
              onInspected((scene) => withCamera(scene, { [field]: value })),
              gesture,
            )
          }
        />
      ))}
      {other ? (
        <SizeRow />
      ) : (
        <ParentRow
          label={tr`hangs on`}
          parent={camera.parent}
          onChange={(parent) => edit((scene) => withCameraParent(scene, parent))}
        />
      )}
      {!other && canDolly(camera) && (
        <SliderRow
          label={tr`to parallel`}
          value={camera.dolly}
          onChange={(dolly, gesture) => edit((scene) => withCamera(scene, { dolly }), gesture)}
        />
      )}
    </Section>
  );
}

export function ImageSection(): VNode {
  const { background } = content.value.image;
  return (
    <Section title={tr`Image`} isOpen={false}>
      <SizeRow isOwn />
      <Row name={tr`background`}>
        <ColorField
          label={tr`background`}
          value={background}
          onChange={(color, gesture) => edit(withImage({ background: color }), gesture)}
        />
      </Row>
    </Section>
  );
}
