import { X } from 'lucide';
import type { VNode } from 'preact';
import { dismiss, notices } from '../state/notices';
import { Icon } from './icon';

export function Notices(): VNode {
  return (
    <div class="notices">
      {notices.value.map((notice) => (
        <div
          key={notice.text}
          class={`notice ${notice.kind}`}
          role={notice.kind === 'error' ? 'alert' : 'status'}
        >
          <span>{notice.text}</span>
          <button type="button" aria-label="Dismiss" onClick={() => dismiss(notice)}>
            <Icon shape={X} />
          </button>
        </div>
      ))}
    </div>
  );
}
