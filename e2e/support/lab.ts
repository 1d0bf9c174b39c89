import { basename } from 'node:path';
import { expect } from '@playwright/test';
import { decode } from './pixels';

/** The running app, as a user would work it. `app` is Electron's side, and is absent in a browser. */
export class Lab {
  constructor(page, app) {
    Object.assign(this, { page, app });
  }

  async ready(keepHint = false) {
    await this.page.waitForFunction(() => window.frustumLab?.shown.framesDrawn > 0);
    if (!keepHint)
      await this.page.evaluate(() => document.querySelector('.first-run button:last-child')?.click());
  }

  /** Waits until nothing more is being drawn. */
  settle() {
    return this.page.evaluate(async () => {
      for (let quiet = 0, last = -1; quiet < 4; quiet++) {
        await new Promise(requestAnimationFrame);
        if (last !== window.frustumLab.shown.framesDrawn || window.frustumLab.shown.isRough)
          [last, quiet] = [window.frustumLab.shown.framesDrawn, 0];
      }
    });
  }

  scene() {
    return this.page.evaluate(() => window.frustumLab.scene());
  }

  async view(id) {
    await this.settle();
    return this.page.evaluate((id) => {
      const { rect, labels, handles, marks } = window.frustumLab.shown.stage.views.find(
        (view) => view.id === id,
      );
      return { rect, labels, handles, dots: marks.filter((mark) => mark.kind === 'dot') };
    }, id);
  }

  /** The plain text in the stage's strip. */
  async stripText() {
    await this.settle();
    return this.page.evaluate(() =>
      window.frustumLab.shown.stage.panels
        .find(({ id }) => id === 'strip')
        .marks.flatMap((mark) => mark.text ?? [])
        .join(''),
    );
  }

  async picture() {
    await this.page.mouse.move(400, 3);
    await this.settle();
    return decode(await this.page.locator('.stage').screenshot());
  }

  /** Answers the next file dialog with these paths, and opens it by calling `act`. */
  async choose(paths, act) {
    if (this.app) {
      await this.app.evaluate(
        ({ dialog }, filePaths) =>
          void (dialog.showOpenDialog = async () => ({ canceled: false, filePaths })),
        paths,
      );
      return act();
    }
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), act()]);
    await chooser.setFiles(paths);
  }

  async open(...paths) {
    const before = await this.page.title();
    await this.choose(paths, () => this.command('file.open').click());
    await expect
      .poll(
        async () =>
          (await this.page.title()) !== before ||
          (await this.page.locator('.notice:not(.loading), dialog').count()) > 0,
      )
      .toBe(true);
    await this.settle();
  }

  /** Calls `act`, which saves a file, and makes it land at `path`. */
  async saveTo(path, act) {
    if (this.app) {
      await this.app.evaluate(
        ({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ canceled: false, filePath })),
        path,
      );
      await act();
      return expect(this.page.locator('.notice.done').last()).toContainText(basename(path), {
        timeout: 90_000,
      });
    }
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    await download.saveAs(path);
  }

  async openLesson(title) {
    await this.command('lesson.gallery').click();
    await this.page.locator('.gallery b').getByText(title, { exact: true }).click();
    await expect(this.page).toHaveTitle(`${title} – Frustum Lab`);
  }

  command(id) {
    return this.page.locator(`[data-command="${id}"]`).first();
  }

  /** Chooses an item of the native menu. */
  run(id) {
    return this.app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);
  }

  menuIds() {
    return this.app.evaluate(({ Menu }) =>
      Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items.flatMap(({ id }) => id ?? [])),
    );
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  async type(label, text) {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
  }

  async toPage([x, y]) {
    const box = await this.page.locator('.stage').boundingBox();
    return [box.x + x, box.y + y];
  }

  async click(at) {
    await this.page.mouse.click(...(await this.toPage(at)));
  }

  async drag(from, [dx, dy], options = {}) {
    const [x, y] = await this.toPage(from);
    await this.page.mouse.move(x, y);
    await this.page.mouse.down(options);
    await this.page.mouse.move(x + dx, y + dy, { steps: 3 });
    await this.page.mouse.up(options);
    await this.settle();
  }

  async goTo(stop) {
    await this.page.locator('.stop').getByText(stop, { exact: true }).click();
  }

  async menu(name, item) {
    await this.page.getByRole('button', { name, exact: true }).first().click();
    await this.page.locator('.menu:popover-open button').getByText(item, { exact: true }).click();
  }
}
