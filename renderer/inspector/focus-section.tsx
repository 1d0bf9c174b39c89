import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { cameraNames, MAIN_CAMERA } from '../../shared/document/cameras';
import { hasSecondRow, inOneRow, playingOnly, withViewThrough } from '../../shared/document/editing/cameras';
import { withFocus, withLook, withOpacity } from '../../shared/document/editing/figure';
import { findObject } from '../../shared/document/objects';
import { VIEW_IDS, VIEW_NAMES, type ViewId } from '../../shared/document/view-ids';
import { cameraOfView, offeredViews, shownViews } from '../../shared/document/views';
import { faultOf, InputError } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import { layerOpacity, objectOpacity } from '../../shared/stage/setup/focus';
import { layerNames } from '../../shared/stage/views/makers';
import { TOPICS } from '../../shared/topics/list';
import { ChoiceRow, TextField, Toggle } from '../controls/fields';
import { LiveField, splitExpressions } from '../controls/live-field';
import { Row, Section } from '../controls/row';
import { content, edit, scene, scope } from '../state/document';

const OPACITIES = { shown: 1, dimmed: 0.25, hidden: 0 };
type Level = keyof typeof OPACITIES;

const levelOf = (opacity: number): Level => (opacity === 0 ? 'hidden' : opacity < 1 ? 'dimmed' : 'shown');

function LevelRow({
  label,
  opacity,
  onChange,
}: {
  label: string;
  opacity: number;
  onChange(opacity: number): void;
}): VNode {
  return (
    <ChoiceRow
      label={label}
      value={levelOf(opacity)}
      options={{ shown: tr`Shown`, dimmed: tr`Dimmed`, hidden: tr`Hidden` }}
      onChange={(level) => onChange(OPACITIES[level])}
    />
  );
}

/** A scene of many objects lists only these first ones, and those that are already dimmed. */
const MOST_LISTED = 60;

const USUAL_MARGIN = 60;

function ViewToggles(): VNode {
  const sizes = useComputed(() => scene.value.stage.sizes).value;
  const showing = VIEW_IDS.filter((view) => sizes[view]);
  const resize = (view: ViewId, isOn: boolean): void => {
    if (!isOn && showing.length === 1) throw new InputError(tr`One view must stay.`);
    edit((current) => ({
      ...current,
      stage: { ...current.stage, sizes: { ...sizes, [view]: Number(isOn) } },
    }));
  };
  return (
    <Row name={tr`views`}>
      {offeredViews(content.value).map((view) => (
        <Toggle
          key={view}
          label={tr(VIEW_NAMES[view])}
          value={showing.includes(view)}
          onChange={(isOn) => resize(view, isOn)}
        />
      ))}
    </Row>
  );
}

function ViewCameras(): VNode {
  const now = content.value;
  const names = cameraNames(now);
  return (
    <>
      {shownViews(now).map((view) => (
        <ChoiceRow
          key={view}
          label={tr`${VIEW_NAMES[view]} of`}
          value={cameraOfView(now, view) ?? MAIN_CAMERA}
          options={names}
          onChange={(id) => edit((current) => withViewThrough(current, view, id))}
        />
      ))}
      <ChoiceRow
        label={tr`plays`}
        value={now.views?.plays ?? ''}
        options={{ '': tr`every camera`, ...names }}
        onChange={(id) => edit((current) => playingOnly(current, id || undefined))}
      />
      {hasSecondRow(now) && (
        <Toggle
          label={tr`both rows in one line`}
          value={!!now.views?.oneRow}
          onChange={(isOn) => edit((current) => inOneRow(current, isOn))}
        />
      )}
    </>
  );
}

export function FocusSection(): VNode {
  const now = content.value;
  const { scenery = 1, frame = [], look: looking } = now.focus ?? {};
  const unknown = frame
    .filter((source) => !findObject(now, source))
    .map((source) => faultOf(() => scope.peek().place(source)))
    .find(Boolean);
  return (
    <Section title={tr`Focus`} isOpen={false}>
      <ViewToggles />
      {now.cameras && <ViewCameras />}
      <ChoiceRow
        label={tr`look`}
        value={looking ?? 'free'}
        options={{
          free: tr`Freely`,
          side: tr`From the side, flat`,
          top: tr`From above, flat`,
          behind: tr`From behind the eye, flat`,
        }}
        onChange={(chosen) => edit((current) => withLook(current, chosen === 'free' ? undefined : chosen))}
      />
      <Row name={tr`frame`}>
        <LiveField
          label={tr`frame`}
          value={frame.join(', ')}
          hint={tr`All that shows, or: eye, P`}
          onChange={(typed, gesture) =>
            edit(
              (current) => withFocus(current, { frame: typed.trim() ? splitExpressions(typed) : undefined }),
              gesture,
            )
          }
        />
      </Row>
      {unknown && <p role="alert">{unknown}</p>}
      <LevelRow
        label={tr`scenery`}
        opacity={scenery}
        onChange={(opacity) =>
          edit((current) => withFocus(current, { scenery: opacity < 1 ? opacity : undefined }))
        }
      />
      <Row name={tr`framing`}>
        <Toggle
          label={tr`hold still as marks are added`}
          value={now.focus?.margin !== undefined}
          onChange={(isOn) =>
            edit((current) => withFocus(current, { margin: isOn ? USUAL_MARGIN : undefined }))
          }
        />
      </Row>
      <Section title={tr`Headings`} isOpen={false}>
        {offeredViews(now).map((view) => (
          <Row key={view} name={tr(VIEW_NAMES[view])}>
            <TextField
              label={tr`${view} heading`}
              value={now.focus?.titles?.[view] ?? ''}
              onChange={(title) =>
                edit((current) =>
                  withFocus(current, { titles: { ...current.focus?.titles, [view]: title || undefined } }),
                )
              }
            />
          </Row>
        ))}
      </Section>
      <Section title={tr`Each object`} isOpen={false}>
        {[...now.objects, ...(now.cameras ?? [])]
          .filter(({ id }, index) => index < MOST_LISTED || objectOpacity(now, id) < 1)
          .map(({ id }) => (
            <LevelRow
              key={id}
              label={id}
              opacity={objectOpacity(now, id)}
              onChange={(opacity) =>
                edit((current) => withOpacity(current, 'objects', id, opacity < 1 ? opacity : undefined))
              }
            />
          ))}
      </Section>
      <Section title={tr`Each layer`} isOpen={false}>
        {layerNames(TOPICS)
          .filter((layer) => !['frustum', 'picking', 'handles'].includes(layer))
          .map((layer) => (
            <LevelRow
              key={layer}
              label={layer.replaceAll('-', ' ')}
              opacity={layerOpacity(now, 'board', layer)}
              onChange={(opacity) => edit((current) => withOpacity(current, 'layers', layer, opacity))}
            />
          ))}
      </Section>
    </Section>
  );
}
