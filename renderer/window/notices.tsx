import { X } from 'lucide';
import type { VNode } from 'preact';
import { tr } from '../../shared/language/phrases';
import { Icon } from '../controls/icon';
import { loading } from '../loading/load-in-worker';
import { attempt, dismiss, notices } from '../state/notices';

export function Notices(): VNode {
  return (
    <div class="notices">
      {loading.value && (
        <div class="notice loading" role="status">
          <span>{tr`Loading ${loading.value.name}`}</span>
          <progress aria-label={tr`Loading`} value={loading.value.fraction} />
          <button type="button" class="outlined" onClick={loading.value.cancel}>{tr`Cancel`}</button>
        </div>
      )}
      {notices.value.map((notice) => (
        <div
          key={notice.text}
          class={`notice ${notice.kind}`}
          role={notice.kind === 'error' ? 'alert' : 'status'}
        >
          <span>{notice.text}</span>
          {Object.entries(notice.actions ?? {}).map(([label, act]) => (
            <button
              type="button"
              class="outlined"
              key={label}
              onClick={() => {
                dismiss(notice);
                void attempt(act);
              }}
            >
              {label}
            </button>
          ))}
          <button type="button" aria-label={tr`Dismiss`} onClick={() => dismiss(notice)}>
            <Icon shape={X} />
          </button>
        </div>
      ))}
    </div>
  );
}
