import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withPlace } from '../../shared/input/input-error';
import { basename } from '../../shared/input/paths';
import { tr } from '../../shared/language/phrases';
import { closeDialog, Dialog } from '../controls/dialog';
import { Toggle } from '../controls/fields';
import { host } from '../host/host';
import { chosenConvention } from '../state/convention';
import { access } from '../state/models';
import { attempt, notify } from '../state/notices';

export function CourseDialog(): VNode {
  const [options, setOptions] = useState({ notes: false, withApp: true });
  const [progress, setProgress] = useState<number | null>(null);
  const start = async (): Promise<void> => {
    try {
      const path = await host.chooseCourseTarget('projection-course');
      if (!path) return;
      setProgress(0);
      const remarks = await (
        await import('./course')
      ).exportCourse(
        path,
        { ...options, inputs: [], convention: chosenConvention.value },
        access,
        setProgress,
      );
      notify('done', tr`Exported ${basename(path)}. Its index.html is the way in.`);
      for (const remark of remarks) notify('warning', remark);
    } catch (error) {
      throw withPlace(tr`The course was not written`, error);
    } finally {
      closeDialog();
    }
  };
  return (
    <Dialog title={tr`Export the course`}>
      <p>{tr`Every built-in lesson, as a folder of pages with an index. It works from disk, and from any static host.`}</p>
      <Toggle
        label={tr`with the speaker’s notes`}
        value={options.notes}
        onChange={(notes) => setOptions({ ...options, notes })}
      />
      <Toggle
        label={tr`with a button for the full app`}
        value={options.withApp}
        onChange={(withApp) => setOptions({ ...options, withApp })}
      />
      <div class="actions">
        {progress === null ? (
          <button type="button" class="primary" onClick={() => attempt(start)}>{tr`Export…`}</button>
        ) : (
          <progress aria-label={tr`Export`} value={progress} />
        )}
      </div>
    </Dialog>
  );
}
