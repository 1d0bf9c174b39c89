import type { VNode } from 'preact';
import { tr } from '../../shared/language/phrases';
import { isClosed, submit } from '../state/attempt';
import { attempt } from '../state/notices';

export const Check = ({
  disabled = false,
  run = () => submit(),
}: {
  disabled?: boolean;
  run?(): void;
}): VNode | null =>
  isClosed.value ? null : (
    <button
      type="button"
      class="primary"
      disabled={disabled}
      onClick={() => attempt(run)}
    >{tr`Check`}</button>
  );
