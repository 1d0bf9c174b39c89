import { ArrowDown, ArrowUp, Trash2 } from 'lucide';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { cameraNames, MAIN_CAMERA } from '../../shared/document/cameras';
import { boardItems, movedWithin, withBoard } from '../../shared/document/editing/figure';
import { MOST_BOARD_ITEMS, type BoardItem, type PlotItem } from '../../shared/document/figure';
import { atRelation } from '../../shared/drawing/type/tex-tokens';
import { faultOf } from '../../shared/input/input-error';
import { inSense, msg, tr } from '../../shared/language/phrases';
import { blockNames } from '../../shared/stage/board/blocks';
import { vertexExpression } from '../../shared/stage/expressions/names';
import { checkedText } from '../../shared/stage/figures/anchors';
import { leadSubject } from '../../shared/stage/setup/subjects';
import { TOPICS } from '../../shared/topics/list';
import { Choice, ChoiceRow, SliderRow, Toggle } from '../controls/fields';
import { IconButton } from '../controls/icon-button';
import { LiveField, splitExpressions } from '../controls/live-field';
import { Row, Section } from '../controls/row';
import { loadedFonts } from '../painting/fonts';
import { content, edit, scene, scope, setup } from '../state/document';

const changeItems = (change: (items: readonly BoardItem[]) => BoardItem[], gesture?: unknown): void =>
  edit((scene) => withBoard(scene, { items: change(boardItems(scene)) }), gesture);

interface Editing<T> {
  item: T;
  /** What its fields are called. */
  name: string;
  set(item: BoardItem, gesture?: unknown): void;
}

const PLOT_FIELDS = {
  variable: msg`variable`,
  from: msg`from`,
  to: msg`to`,
  at: msg`point at`,
  low: msg`lowest`,
  high: msg`highest`,
  across: msg`x title`,
  up: msg`y title`,
} as const;

function PlotFields({ item, name, set }: Editing<PlotItem>): VNode {
  return (
    <>
      <Row name={tr`curves`}>
        <LiveField
          label={tr`${name} curves`}
          most={200}
          value={item.of.join(', ')}
          onChange={(typed, gesture) =>
            set({ ...item, of: typed.trim() ? splitExpressions(typed) : [''] }, gesture)
          }
        />
      </Row>
      {(Object.keys(PLOT_FIELDS) as (keyof typeof PLOT_FIELDS)[]).map((field, i) => (
        <Row key={field} name={tr(PLOT_FIELDS[field])}>
          <LiveField
            label={`${name} ${tr(PLOT_FIELDS[field])}`}
            most={200}
            value={String(item[field] ?? '')}
            onChange={(typed, gesture) =>
              set({ ...item, [field]: typed || (i < 3 ? '' : undefined) }, gesture)
            }
          />
        </Row>
      ))}
    </>
  );
}

function LineField({ item, name, set }: Editing<string>): VNode {
  const fonts = loadedFonts.value;
  const fault =
    fonts &&
    item &&
    faultOf(() => checkedText(`$${atRelation(item)?.join('') ?? item} $`, scope.peek(), fonts));
  return (
    <>
      <LiveField label={name} value={item} hint="y' = d \cdot \frac{y}{-z}" onChange={set} />
      {fault && <p role="alert">{fault}</p>}
    </>
  );
}

function ItemFields({ item, name, set }: Editing<BoardItem>): VNode {
  if (typeof item === 'string') return <LineField {...{ item, name, set }} />;
  if (item.type === 'text')
    return (
      <LiveField
        label={name}
        value={item.text}
        hint={tr`Words, with $TeX$`}
        onChange={(text, gesture) => set({ ...item, text }, gesture)}
      />
    );
  if (item.type === 'plot') return <PlotFields {...{ item, name, set }} />;
  return (
    <div class="picker">
      <Choice
        label={name}
        value={item.name}
        options={Object.fromEntries(blockNames(TOPICS).map((block) => [block, block.replace('-', ' ')]))}
        onChange={(block) => set({ ...item, name: block })}
      />
      {content.value.cameras && (
        <Choice
          label={tr`${name} camera`}
          value={item.camera ?? MAIN_CAMERA}
          options={cameraNames(content.value)}
          onChange={(id) => set({ ...item, camera: id === MAIN_CAMERA ? undefined : id })}
        />
      )}
      <Toggle
        label={tr`in symbols`}
        value={item.symbols ?? content.value.show.symbols}
        onChange={(symbols) => set({ ...item, symbols })}
      />
    </div>
  );
}

function depthPlot(): PlotItem {
  const lead = leadSubject(scene.value, setup.value);
  const at = lead ? `${vertexExpression(lead.name, lead.target)}.distance` : undefined;
  const to = Number.isFinite(setup.value.pipeline.lens.far) ? 'far' : '10 * near';
  return {
    type: 'plot',
    of: ['axis(x).ndc.z'],
    variable: 'x',
    from: 'near',
    to,
    at,
    across: tr`distance`,
    up: tr`depth`,
  };
}

const NEW_ITEMS: Record<string, () => BoardItem> = {
  [msg`Line [of a board]`]: () => '',
  [msg`Words`]: () => ({ type: 'text', text: '' }),
  [msg`Block`]: () => ({ type: 'block', name: 'projection-matrix' }),
  [msg`Plot`]: depthPlot,
};

export function BoardSection(): VNode {
  const { board } = content.value;
  const items = boardItems(content.value);
  const list = useRef<HTMLOListElement>(null);
  const add = (item: BoardItem): void => {
    changeItems((all) => [...all, item]);
    setTimeout(() => list.current?.lastElementChild?.querySelector<HTMLElement>('textarea, select')?.focus());
  };
  const move = (from: number, to: number): void => changeItems((all) => movedWithin(all, from, to));
  return (
    <Section title={tr`Board`} isOpen={false}>
      <ol class="entries" ref={list}>
        {items.map((item, index) => (
          <li key={index} class="entry">
            <div>
              <ItemFields
                item={item}
                name={tr`board item ${index + 1}`}
                set={(changed, gesture) =>
                  changeItems((all) => all.map((old, i) => (i === index ? changed : old)), gesture)
                }
              />
            </div>
            <IconButton
              label={tr`Move item ${index + 1} up`}
              icon={ArrowUp}
              disabled={index === 0}
              onClick={() => move(index, index - 1)}
            />
            <IconButton
              label={tr`Move item ${index + 1} down`}
              icon={ArrowDown}
              disabled={index === items.length - 1}
              onClick={() => move(index, index + 1)}
            />
            <IconButton
              label={tr`Delete item ${index + 1}`}
              icon={Trash2}
              onClick={() => changeItems((all) => all.filter((_, i) => i !== index))}
            />
          </li>
        ))}
      </ol>
      <div class="actions">
        {Object.entries(NEW_ITEMS).map(([name, make]) => (
          <button
            key={name}
            type="button"
            class="outlined"
            disabled={items.length >= MOST_BOARD_ITEMS}
            onClick={() => add(make())}
          >
            + {inSense(name)}
          </button>
        ))}
      </div>
      {items.length >= MOST_BOARD_ITEMS && <p class="hint">{tr`A board holds ${MOST_BOARD_ITEMS} items.`}</p>}
      {board ? (
        <ChoiceRow
          label={tr`place`}
          value={board.place ?? 'pane'}
          options={{ pane: tr`Beside the views`, strip: tr`Beside the caption` }}
          onChange={(place) => edit((current) => withBoard(current, { place }))}
        />
      ) : (
        <p class="hint">{tr`A line is TeX, with no dollar signs. {{P.eye.y}} is a live number.`}</p>
      )}
      {board && board.place !== 'strip' && (
        <SliderRow
          label={tr`board width`}
          min={0.5}
          max={3}
          step={0.1}
          value={board.width ?? 1}
          onChange={(width, gesture) => edit((current) => withBoard(current, { width }), gesture)}
        />
      )}
    </Section>
  );
}
