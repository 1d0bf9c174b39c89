import { effect } from '@preact/signals';
import type { MenuDescription } from '../../shared/host/channels';
import { tr } from '../../shared/language/phrases';
import { sameData } from '../../shared/maths/same-data';
import { host } from '../host/host';
import type { CommandMenu } from './command';
import { acceleratorOf } from './keys';
import { isEnabled } from './registry';

/** Keeps the host's menu bar in step with the commands. */
export function publishMenus(all: readonly CommandMenu[]): void {
  let published: MenuDescription[] = [];
  effect(() => {
    const menus = all.map(({ title, groups }) => ({
      title,
      groups: groups.map((group) =>
        group.map((command) => ({
          id: command.id,
          label: tr(command.label),
          accelerator: command.keys && acceleratorOf(command.keys[0]),
          enabled: isEnabled(command),
          checked: command.checked?.(),
        })),
      ),
    }));
    if (!sameData(menus, published)) void host.setMenus((published = menus));
  });
}
