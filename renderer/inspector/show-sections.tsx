import type { VNode } from 'preact';
import { withShow } from '../../shared/document/editing/camera';
import { findObject } from '../../shared/document/objects';
import type { Show } from '../../shared/document/schema';
import { roundTo } from '../../shared/maths/scalar';
import { DEPTH_FORMATS, formatTitle, type DepthFormat } from '../../shared/pipeline/11-depth';
import { ChoiceRow, SliderRow, Toggle, VectorRow } from '../controls/fields';
import { Section } from '../controls/row';
import { content, edit, selection } from '../state/document';

const change = (fields: Partial<Show>, gesture?: unknown): void =>
  edit((scene) => withShow(scene, fields), gesture);

function Switch({
  name,
  label,
}: {
  name: 'horizon' | 'wrapAround' | 'keepZ' | 'depthPlot' | 'depthSlices';
  label: string;
}): VNode {
  return <Toggle label={label} value={content.value.show[name]} onChange={(on) => change({ [name]: on })} />;
}

export function ProbeSection(): VNode | null {
  const { probe } = content.value.show;
  if (!probe) return null;
  const move = (weights: typeof probe.weights, gesture?: unknown): void =>
    change({ probe: { ...probe, weights } }, gesture);
  return (
    <Section title={`Probe on ${probe.object}`}>
      {findObject(content.value, probe.object)?.type === 'line' ? (
        <SliderRow
          label="along"
          step={0.002}
          value={probe.weights[1]}
          onChange={(g, gesture) => move([roundTo(1 - g, 0.001), g, 0], gesture)}
        />
      ) : (
        <VectorRow label="weights" parts="012" step={0.002} value={probe.weights} onChange={move} />
      )}
    </Section>
  );
}

function VanishingToggle(): VNode | null {
  const id = selection.value?.object;
  const { vanishing } = content.value.show;
  if (id === undefined) return null;
  return (
    <Toggle
      label={`vanishing points of ${id}`}
      value={vanishing.includes(id)}
      onChange={(on) =>
        change({ vanishing: on ? [...vanishing, id] : vanishing.filter((other) => other !== id) })
      }
    />
  );
}

export function ShowSections(): VNode {
  const { show } = content.value;
  const formats = {
    exact: 'Exact',
    ...Object.fromEntries(DEPTH_FORMATS.map((format) => [format, formatTitle(format)])),
  };
  return (
    <>
      <Section title="Interpolation" isOpen={false}>
        <ChoiceRow
          label="attribute"
          value={show.attribute}
          options={{
            color: 'Colour and texture',
            uv: 'uv',
            normal: 'Normal',
            position: 'Position',
            depth: 'Depth',
          }}
          onChange={(attribute) => change({ attribute })}
        />
        <ChoiceRow
          label="method"
          value={show.interpolation}
          options={{
            correct: 'Perspective-correct',
            affine: 'Affine',
            split: 'Both, side by side',
            error: 'The affine error',
          }}
          onChange={(interpolation) => change({ interpolation })}
        />
        {show.interpolation === 'split' && (
          <SliderRow label="wipe" value={show.wipe} onChange={(wipe, gesture) => change({ wipe }, gesture)} />
        )}
        <SliderRow
          label="subdivide"
          max={5}
          step={1}
          value={show.subdivide}
          onChange={(subdivide, gesture) => change({ subdivide }, gesture)}
        />
        <ChoiceRow
          label="beads"
          value={show.beads}
          options={{ world: 'Even in the world', screen: 'Even on screen', both: 'Both', none: 'None' }}
          onChange={(beads) => change({ beads })}
        />
      </Section>
      <Section title="Lines" isOpen={false}>
        <VanishingToggle />
        <Switch name="horizon" label="horizon" />
        <Switch name="wrapAround" label="what is behind the eye" />
        <Switch name="keepZ" label="keep z as the depth" />
        <ChoiceRow
          label="clipping"
          value={show.clipping}
          options={{ on: 'All at once', 'plane-by-plane': 'Plane by plane', off: 'Off' }}
          onChange={(clipping) => change({ clipping })}
        />
      </Section>
      <Section title="Strip" isOpen={false}>
        <ChoiceRow
          label="equation"
          value={show.equation}
          options={{
            auto: 'The step’s own',
            view: 'The view matrix',
            projection: 'The projection matrix',
            none: 'None',
          }}
          onChange={(equation) => change({ equation })}
        />
      </Section>
      <Section title="Depth" isOpen={false}>
        <ChoiceRow<string>
          label="buffer"
          value={show.depthFormat ?? 'exact'}
          options={formats}
          onChange={(format) =>
            change({ depthFormat: format === 'exact' ? undefined : (format as DepthFormat) })
          }
        />
        <Switch name="depthPlot" label="plot against distance" />
        <Switch name="depthSlices" label="steps as slices" />
      </Section>
    </>
  );
}
