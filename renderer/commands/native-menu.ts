import { effect } from '@preact/signals';
import type { MenuDescription } from '../../shared/host/channels';
import { sameData } from '../../shared/maths/same-data';
import { host } from '../host/host';
import { acceleratorOf } from './keys';
import { isEnabled, MENUS } from './registry';

/** Keeps the host's menu bar in step with the commands. */
export function publishMenus(): void {
  let published: MenuDescription[] = [];
  effect(() => {
    const menus = MENUS.map(({ title, groups }) => ({
      title,
      groups: groups.map((group) =>
        group.map((command) => ({
          id: command.id,
          label: command.label,
          accelerator: command.keys && acceleratorOf(command.keys[0]),
          enabled: isEnabled(command),
          checked: command.checked?.(),
        })),
      ),
    }));
    if (!sameData(menus, published)) void host.setMenus((published = menus));
  });
}
