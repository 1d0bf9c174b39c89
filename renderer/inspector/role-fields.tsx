import { Trash2, X } from 'lucide';
import type { VNode } from 'preact';
import { WIDEST_FILTER, type Light, type OtherCamera } from '../../shared/document/camera-schema';
import { tidy, withLongerSide } from '../../shared/document/editing/camera';
import { changeCamera } from '../../shared/document/editing/cameras';
import { short } from '../../shared/input/numbers';
import { removeCamera, renameCamera } from '../../shared/lab/renaming';
import { tr } from '../../shared/language/phrases';
import { CommandButton } from '../controls/command-button';
import { SliderRow, TextField, Toggle } from '../controls/fields';
import { IconButton } from '../controls/icon-button';
import { Row } from '../controls/row';
import { inspectedCamera } from '../state/appearance';
import { content, edit } from '../state/document';
import { chooseCameraPicture } from '../state/models';
import { attempt } from '../state/notices';
import { onInspected } from './inspected';

const change = (id: string, fields: Partial<OtherCamera>, gesture?: unknown): void =>
  edit((scene) => changeCamera(scene, id, fields), gesture);

/** The sides that the slider of a map's size offers. */
const MAP_SIDES = [8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 2048, 4096];

/** The slider is the cube root of the bias, since the biases that matter differ a thousandfold. */
const MOST_BIAS = 0.2;

function LightFields({ light }: { light: Light }): VNode {
  const { id, image, bias, slopeBias, filter, shadows, projection } = light;
  const side = Math.max(image.width, image.height);
  return (
    <>
      <SliderRow
        label={tr`map size`}
        shown={String(side)}
        max={MAP_SIDES.length - 1}
        step={1}
        value={MAP_SIDES.findLastIndex((one) => one <= side)}
        onChange={(index, gesture) =>
          edit(
            onInspected((scene) => withLongerSide(scene, MAP_SIDES[index])),
            gesture,
          )
        }
      />
      <SliderRow
        label={tr`bias`}
        shown={short(bias, 2)}
        step={0.005}
        value={Math.cbrt(bias / MOST_BIAS)}
        onChange={(root, gesture) => change(id, { bias: tidy(MOST_BIAS * root ** 3, 2) }, gesture)}
      />
      <SliderRow
        label={tr`slope bias`}
        shown={short(slopeBias, 2)}
        max={5}
        step={0.05}
        value={slopeBias}
        onChange={(value, gesture) => change(id, { slopeBias: value }, gesture)}
      />
      <SliderRow
        label={tr`filter width`}
        shown={String(filter)}
        min={1}
        max={WIDEST_FILTER}
        step={1}
        value={filter}
        onChange={(value, gesture) => change(id, { filter: value }, gesture)}
      />
      <Row name={tr`shadows`}>
        <Toggle
          label={tr`cast`}
          value={shadows > 0}
          onChange={(isOn) => change(id, { shadows: Number(isOn) })}
        />
        {projection.type === 'orthographic' && (
          <Toggle
            label={tr`fit to the eye`}
            value={!!content.value.cameras?.some((one) => one.id === id && 'fit' in one && one.fit)}
            onChange={(isOn) => change(id, { fit: isOn || undefined })}
          />
        )}
      </Row>
    </>
  );
}

/** What a light, a projector or a second camera has beyond a lens and a pose. */
export function RoleFields({ camera }: { camera: OtherCamera }): VNode {
  const { id } = camera;
  const rename = (next: string): void => {
    edit((scene) => renameCamera(scene, id, next));
    inspectedCamera.value = next;
  };
  return (
    <>
      <Row name={tr`name`}>
        <TextField label={tr`camera name`} value={id} onChange={rename} />
        <IconButton
          label={tr`Delete ${id}`}
          icon={Trash2}
          onClick={() => edit((scene) => removeCamera(scene, id))}
        />
      </Row>
      <div class="actions outlining">
        <CommandButton id="view.secondRow" text={tr`Its own row of views`} />
      </div>
      {camera.role === 'light' ? (
        <LightFields light={camera} />
      ) : (
        <Row name={camera.role === 'projector' ? tr`slide` : tr`photograph`}>
          <button
            type="button"
            class="outlined"
            onClick={() => attempt(() => chooseCameraPicture(id))}
          >{tr`Picture…`}</button>
          {camera.picture && (
            <IconButton
              label={tr`Take the picture away`}
              icon={X}
              onClick={() => change(id, { picture: undefined })}
            />
          )}
        </Row>
      )}
      {camera.role === 'projector' && (
        <Row name={tr`faults`}>
          <Toggle
            label={tr`divide at the vertices`}
            value={!!camera.dividesAtVertices}
            onChange={(isOn) => change(id, { dividesAtVertices: Number(isOn) })}
          />
          <Toggle
            label={tr`no test of w`}
            value={!!camera.throwsBackwards}
            onChange={(isOn) => change(id, { throwsBackwards: Number(isOn) })}
          />
        </Row>
      )}
    </>
  );
}
