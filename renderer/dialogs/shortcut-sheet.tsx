import type { VNode } from 'preact';
import { keyText } from '../commands/keys';
import { Dialog } from '../controls/dialog';
import { MENUS } from '../menus/all';

const GESTURES = [
  ['Track a vertex', 'click it'],
  ['Move a thing', 'drag it'],
  ['Lift an object', 'Shift+drag it'],
  ['Orbit', 'drag the background'],
  ['Orbit from anywhere', 'Alt+drag'],
  ['Pan', 'right-drag, Shift+scroll'],
  ['Zoom', 'scroll, pinch'],
  ['Scrub a number', 'drag it sideways'],
];

export function ShortcutSheet(): VNode {
  const sections = MENUS.map(({ title, groups }) => ({
    title: title as string,
    rows: groups.flat().flatMap(({ label, keys }) => (keys ? [[label, keyText(keys[0])]] : [])),
  }));
  return (
    <Dialog title="Keys and gestures" kind="wide">
      <div class="shortcuts" tabIndex={0}>
        {[{ title: 'Pointer', rows: GESTURES }, ...sections]
          .filter(({ rows }) => rows.length > 0)
          .map(({ title, rows }) => (
            <section key={title}>
              <h3>{title}</h3>
              {rows.map(([label, keys]) => (
                <p key={label}>
                  {label} <kbd>{keys}</kbd>
                </p>
              ))}
            </section>
          ))}
      </div>
    </Dialog>
  );
}
