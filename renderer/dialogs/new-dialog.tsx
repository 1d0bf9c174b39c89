import type { VNode } from 'preact';
import { STARTERS, type Starter } from '../../shared/lab/new-scenes';
import { tr } from '../../shared/language/phrases';
import { closeDialog, Dialog } from '../controls/dialog';
import { attempt } from '../state/notices';
import { newScene } from '../state/opening';

function start({ make }: Starter): void {
  closeDialog();
  void attempt(() => newScene(make()));
}

export const NewDialog = (): VNode => (
  <Dialog title={tr`New scene`}>
    <ul class="starters">
      {STARTERS.map((starter) => (
        <li key={starter.title}>
          <button type="button" onClick={() => start(starter)}>
            <b>{tr(starter.title)}</b>
            <small>{tr(starter.summary)}</small>
          </button>
        </li>
      ))}
    </ul>
  </Dialog>
);
