import { addPoints } from '../../shared/document/editing/objects';
import { InputError } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import { readTable } from '../../shared/models/table';
import { explainMatrix } from '../../shared/tools/explain/explain';
import { openDialog } from '../state/dialogs';
import { edit } from '../state/document';
import { notify } from '../state/notices';
import { pastedMatrix } from './explain-dialog';

function orNull<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** Rows of three numbers are points. Anything else goes to the matrix reader, which says what is wrong with it. */
export function paste(text: string): void {
  const table = orNull(() => readTable(text.replace(/\r\n?/g, '\n')));
  // Three points along the axes are as good as a rotation, and are more often meant.
  const kind = orNull(() => explainMatrix(text))?.kind ?? 'unknown';
  const isMatrix =
    kind !== 'unknown' && !(table?.vertexCount === 3 && ['identity', 'rotation'].includes(kind));
  if (table && !isMatrix) {
    edit((scene) => addPoints(scene, table));
    for (const warning of table.warnings ?? []) notify('warning', warning);
    return void notify(
      'done',
      table.vertexCount === 1 ? tr`Added ${table.vertexCount} point` : tr`Added ${table.vertexCount} points`,
    );
  }
  pastedMatrix.value = text;
  openDialog.value = 'explain';
}
