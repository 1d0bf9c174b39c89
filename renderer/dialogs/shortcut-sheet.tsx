import type { VNode } from 'preact';
import { msg, tr } from '../../shared/language/phrases';
import { keyText } from '../commands/keys';
import { Dialog } from '../controls/dialog';
import { MENUS } from '../menus/all';

const GESTURES = [
  [msg`Track a vertex`, msg`click it`],
  [msg`Move a thing`, msg`drag it`],
  [msg`Lift an object`, msg`Shift+drag it`],
  [msg`Orbit`, msg`drag the background`],
  [msg`Orbit from anywhere`, msg`Alt+drag`],
  [msg`Pan`, msg`right-drag, Shift+scroll`],
  [msg`Zoom`, msg`scroll, pinch`],
  [msg`Scrub a number`, msg`drag it sideways`],
];

export function ShortcutSheet(): VNode {
  const sections = MENUS.map(({ title, groups }) => ({
    title: title as string,
    rows: groups.flat().flatMap(({ label, keys }) => (keys ? [[label, keyText(keys[0])]] : [])),
  }));
  return (
    <Dialog title={tr`Keys and gestures`} kind="wide">
      <div class="shortcuts" tabIndex={0}>
        {[{ title: tr`Pointer`, rows: GESTURES }, ...sections]
          .filter(({ rows }) => rows.length > 0)
          .map(({ title, rows }) => (
            <section key={title}>
              <h3>{tr(title)}</h3>
              {rows.map(([label, keys]) => (
                <p key={label}>
                  {tr(label)} <kbd>{tr(keys)}</kbd>
                </p>
              ))}
            </section>
          ))}
      </div>
    </Dialog>
  );
}
