import { signal, useComputed } from '@preact/signals';
import { Trash2 } from 'lucide';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { addAnnotation, withAnnotation } from '../../shared/document/editing/figure';
import {
  ANNOTATION_TYPES,
  isIn,
  MOST_ANNOTATIONS,
  POINTS_NEEDED,
  SIDES,
  type Annotation,
  type AnnotationType,
  type FigureColor,
} from '../../shared/document/figure';
import { VIEW_IDS, VIEW_NAMES } from '../../shared/document/view-ids';
import { offeredViews } from '../../shared/document/views';
import { annotationFault, offeredAnchors } from '../../shared/stage/figures/anchors';
import { ChoiceRow, SliderRow, Toggle } from '../controls/fields';
import { IconButton } from '../controls/icon-button';
import { LiveField, splitExpressions } from '../controls/live-field';
import { MenuButton } from '../controls/menu-button';
import { Row, Section, useReport } from '../controls/row';
import { loadedFonts, withoutTex } from '../painting/fonts';
import { content, edit, scene, scope } from '../state/document';
import { pickAnchor, pickedAnchors, pickedIn } from '../state/picking';

const TYPE_NAMES: Record<AnnotationType, string> = {
  label: 'Label',
  callout: 'Callout',
  text: 'Text',
  arrow: 'Arrow',
  length: 'Length',
  line: 'Line',
  ray: 'Ray',
  angle: 'Angle',
  'right-angle': 'Right angle',
  turn: 'Curved arrow',
  polygon: 'Polygon',
  plane: 'Plane',
};
const COLOR_NAMES: Record<FigureColor, string> = {
  ink: 'Ink',
  muted: 'Grey',
  point: 'Pink',
  line: 'Green',
  corner: 'Purple',
  near: 'Orange',
  far: 'Blue',
  warning: 'Red',
  light: 'Yellow',
};

/** The annotation whose fields are showing. */
const opened = signal<string | null>(null);

function make(type: AnnotationType): void {
  edit((scene) => addAnnotation(scene, type, [...(pickedAnchors.value ?? [])], pickedIn.value));
  opened.value = Object.keys(content.value.annotations ?? {}).at(-1) ?? null;
  pickedAnchors.value = null;
  setTimeout(() => document.querySelector<HTMLTextAreaElement>('.annotation textarea')?.select());
}

function Picker({ picked }: { picked: readonly string[] }): VNode {
  const offered = offeredAnchors(scope.value).filter((source) => !picked.includes(source));
  const report = useReport();
  useEffect(() => () => void (pickedAnchors.value = null), []);
  return (
    <div class="picker">
      <p class="hint" role="status">
        {picked.length > 0
          ? `Picked: ${picked.join(', ')}`
          : 'Click the blue rings in a view, in order. An angle’s corner goes second.'}
      </p>
      <MenuButton
        text="Or choose a point"
        groups={[
          offered.map((source) => ({ id: source, label: source, run: () => pickAnchor(source, 'world') })),
        ]}
      />
      <div class="actions">
        {ANNOTATION_TYPES.map((type) => {
          const [least, most] = POINTS_NEEDED[type];
          return (
            <button
              key={type}
              type="button"
              class="outlined"
              title={`Pick ${least}${most > least ? ' or more' : ''}`}
              disabled={picked.length < least || picked.length > most}
              onClick={() => report(() => make(type))}
            >
              {TYPE_NAMES[type]}
            </button>
          );
        })}
        <button type="button" onClick={() => (pickedAnchors.value = null)}>
          Cancel
        </button>
      </div>
    </div>
  );
}

function Fields({ id, annotation }: { id: string; annotation: Annotation }): VNode {
  const change = (fields: Partial<Annotation>, gesture?: unknown): void =>
    edit((scene) => withAnnotation(scene, id, { ...annotation, ...fields }), gesture);
  const {
    type,
    text = '',
    on,
    color = 'ink',
    dashed = false,
    offset = Number(type === 'length'),
  } = annotation;
  return (
    <div class="annotation">
      <Row name="text">
        <LiveField
          label="annotation text"
          value={text}
          hint="$y$, or $y = {{P.eye.y}}$"
          onChange={(typed, gesture) => change({ text: typed || undefined }, gesture)}
        />
      </Row>
      <Row name="on">
        <LiveField
          label="annotation points"
          value={on.join(', ')}
          onChange={(typed, gesture) => change({ on: splitExpressions(typed) }, gesture)}
        />
      </Row>
      <ChoiceRow
        label="colour"
        value={color}
        options={COLOR_NAMES}
        onChange={(chosen) => change({ color: chosen })}
      />
      {['label', 'callout', 'text', 'arrow', 'turn'].includes(type) && (
        <ChoiceRow
          label="side"
          value={annotation.side ?? 'any'}
          options={{
            any: type === 'text' ? 'centred' : 'any',
            ...Object.fromEntries(SIDES.map((side) => [side, side.replace('-', ' ')])),
          }}
          onChange={(chosen) => change({ side: SIDES.find((side) => side === chosen) })}
        />
      )}
      <SliderRow
        label="stand off"
        min={-4}
        max={4}
        step={0.5}
        value={offset}
        onChange={(value, gesture) => change({ offset: value }, gesture)}
      />
      <div class="actions">
        {offeredViews(content.value).map((view) => (
          <Toggle
            key={view}
            label={VIEW_NAMES[view]}
            value={isIn(annotation, view)}
            onChange={(isOn) =>
              change({ in: VIEW_IDS.filter((other) => (other === view ? isOn : isIn(annotation, other))) })
            }
          />
        ))}
        {isIn(annotation, 'ndc') && (
          <Toggle
            label="stays still"
            value={annotation.still ?? false}
            onChange={(isOn) => change({ still: isOn || undefined })}
          />
        )}
        <Toggle label="dashed" value={dashed} onChange={(isOn) => change({ dashed: isOn || undefined })} />
      </div>
    </div>
  );
}

function Entry({ id, annotation }: { id: string; annotation: Annotation }): VNode {
  const fault = useComputed(() => {
    const now = scene.value.annotations?.[id];
    return now && loadedFonts.value && annotationFault(now, scope.value, loadedFonts.value);
  }).value;
  const isOpen = opened.value === id;
  return (
    <li>
      <div class="entry">
        <button type="button" aria-expanded={isOpen} onClick={() => (opened.value = isOpen ? null : id)}>
          <span>
            <b style={{ color: `var(--${annotation.color ?? 'ink'})` }}>{TYPE_NAMES[annotation.type]}</b>{' '}
            {annotation.text && !annotation.text.includes('{{') && `${withoutTex(annotation.text)}: `}
            {annotation.on.join(', ')}
          </span>
        </button>
        <IconButton
          label={`Delete ${id}`}
          icon={Trash2}
          onClick={() => edit((current) => withAnnotation(current, id, undefined))}
        />
      </div>
      {isOpen && <Fields id={id} annotation={annotation} />}
      {fault && <p role="alert">{fault}</p>}
    </li>
  );
}

export function AnnotationsSection(): VNode {
  const annotations = Object.entries(content.value.annotations ?? {});
  const picked = pickedAnchors.value;
  return (
    <Section title="Annotations" isOpen={false}>
      {picked ? (
        <Picker picked={picked} />
      ) : annotations.length >= MOST_ANNOTATIONS ? (
        <p class="hint">A step can have {MOST_ANNOTATIONS} annotations.</p>
      ) : (
        <button type="button" class="outlined" onClick={() => (pickedAnchors.value = [])}>
          Pick points…
        </button>
      )}
      <ul class="entries">
        {annotations.map(([id, annotation]) => (
          <Entry key={id} id={id} annotation={annotation} />
        ))}
      </ul>
    </Section>
  );
}
