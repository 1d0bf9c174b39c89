import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { convertProjection, withCamera } from '../../shared/document/editing/camera';
import { withCameraParent } from '../../shared/document/editing/hierarchy';
import { canDolly } from '../../shared/pipeline/07-vertex';
import { aspectRemark } from '../../shared/stage/layers/remarks';
import { ChoiceRow, ColorField, SliderRow, VectorRow } from '../controls/fields';
import { Row, Section } from '../controls/row';
import { content, edit, setup } from '../state/document';
import { editSmoothly } from '../state/motion';
import { ParentRow } from './chain-fields';
import { KINDS, LensFields } from './lens-fields';

export function CameraSection(): VNode {
  const { camera } = content.value;
  const { projection } = camera;
  const mismatch = useComputed(() => aspectRemark(setup.value)).value;

  return (
    <Section title="Camera">
      <ChoiceRow
        label="kind"
        value={projection.type}
        options={KINDS}
        onChange={(type) =>
          editSmoothly((scene) => withCamera(scene, { projection: convertProjection(scene, type), dolly: 0 }))
        }
      />
      <LensFields projection={projection} />
      {mismatch && <p class="caution">{mismatch}</p>}
      {(['eye', 'target', 'up'] as const).map((field) => (
        <VectorRow
          key={field}
          label={field}
          value={camera[field]}
          onChange={(value, gesture) => edit((scene) => withCamera(scene, { [field]: value }), gesture)}
        />
      ))}
      <ParentRow
        label="hangs on"
        parent={camera.parent}
        onChange={(parent) => edit((scene) => withCameraParent(scene, parent))}
      />
      {canDolly(camera) && (
        <SliderRow
          label="to parallel"
          value={camera.dolly}
          onChange={(dolly, gesture) => edit((scene) => withCamera(scene, { dolly }), gesture)}
        />
      )}
    </Section>
  );
}

export function ImageSection(): VNode {
  const { width, height, background } = content.value.image;
  const changeImage = (fields: object, gesture?: unknown): void =>
    edit((scene) => ({ ...scene, image: { ...scene.image, ...fields } }), gesture);
  return (
    <Section title="Image" isOpen={false}>
      <VectorRow
        label="size"
        parts={['width', 'height']}
        value={[width, height]}
        step={1}
        onChange={([w, h], gesture) => changeImage({ width: w, height: h }, gesture)}
      />
      <Row name="background">
        <ColorField
          label="background"
          value={background}
          onChange={(color, gesture) => changeImage({ background: color }, gesture)}
        />
      </Row>
    </Section>
  );
}
