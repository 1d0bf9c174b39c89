import type { VNode } from 'preact';
import { STARTERS, type Starter } from '../../shared/lab/new-scenes';
import { closeDialog, Dialog } from '../controls/dialog';
import { newScene } from '../state/opening';
import { attempt } from '../state/notices';

function start({ make }: Starter): void {
  closeDialog();
  void attempt(() => newScene(make()));
}

export const NewDialog = (): VNode => (
  <Dialog title="New scene">
    <ul class="starters">
      {STARTERS.map((starter) => (
        <li key={starter.title}>
          <button type="button" onClick={() => start(starter)}>
            <b>{starter.title}</b>
            <small>{starter.summary}</small>
          </button>
        </li>
      ))}
    </ul>
  </Dialog>
);
