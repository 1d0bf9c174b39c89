import { InputError, NO_SUCH_FILE } from '../../shared/input/input-error';
import { checkFileSize } from '../../shared/input/limits';
import { basename } from '../../shared/input/paths';
import { fromBase64 } from '../../shared/lab/embedding';
import { tr } from '../../shared/language/phrases';
import { browserRecovery } from './browser-recovery';
import { ChosenFiles } from './chosen-files';
import type { Host } from './interface';

function chooseFiles(extensions: readonly string[]): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    accept: extensions.map((extension) => `.${extension}`).join(','),
  });
  return new Promise((resolve) => {
    for (const type of ['change', 'cancel'])
      input.addEventListener(type, () => resolve([...(input.files ?? [])]));
    input.click();
  });
}

function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A page cannot reach the disk, so it knows files by name once they are chosen, and saves by downloading. */
export function browserHost(): Host {
  const files = new ChosenFiles();
  const writing: { name: string; content: Blob }[] = [];
  let wakeLock: WakeLockSentinel | undefined;
  const nothing = async (): Promise<undefined> => undefined;
  return {
    hasMenuBar: false,
    hasDisk: false,
    adopt: async (dropped) => files.add(dropped),
    listen: () => undefined,
    async launch() {
      const packed = document.getElementById('document')?.textContent;
      return {
        input: packed
          ? files.add([new File([fromBase64(packed) as Uint8Array<ArrayBuffer>], 'lesson.frustum')])[0]
          : undefined,
      };
    },
    async setDocument({ isEdited }) {
      onbeforeunload = isEdited ? (event) => event.preventDefault() : null;
      return undefined;
    },
    ...browserRecovery(files),
    close: nothing,
    setProgress: nothing,
    async printPages(width, height) {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(`@page { size: ${width}in ${height}in }`);
      document.adoptedStyleSheets = [sheet];
      print();
      return null;
    },
    async setPresenting(isOn) {
      // A browser may refuse either, and the stage then fills the window instead.
      const wanted = isOn
        ? [
            document.documentElement.requestFullscreen(),
            navigator.wakeLock?.request().then((lock) => (wakeLock = lock)),
          ]
        : [document.exitFullscreen(), wakeLock?.release()];
      await Promise.allSettled(wanted);
      return 'one-screen';
    },
    chooseCode: async () => null,
    checkCode: () => Promise.reject(new InputError(tr`a browser cannot run a compiler`)),
    forgetCode: nothing,
    followMatrices: nothing,
    setMenus: nothing,
    setLanguage: nothing,
    openTranslation: async () => null,
    finishJob: nothing,
    chooseFiles: async (extensions) => files.add(await chooseFiles(extensions)),
    async readFile(path, limit) {
      const file = files.find(path);
      if (!file)
        throw new InputError(
          tr`${NO_SUCH_FILE} here; in a browser, choose or drop it together with the scene`,
          'no-such-file',
        );
      checkFileSize(file.size, limit);
      return new Uint8Array(await file.arrayBuffer());
    },
    chooseTarget: async (suggested) => `/${basename(suggested)}`,
    chooseCourseTarget: async (name) => `/${name}.zip`,
    listCoursePages: async () => [],
    beginWrite: async (path) => writing.push({ name: basename(path), content: new Blob() }) - 1,
    async write(id, position, bytes) {
      const { content } = writing[id];
      const padding = new Uint8Array(Math.max(0, position - content.size));
      writing[id].content = new Blob([
        content.slice(0, position),
        padding,
        bytes,
        content.slice(position + bytes.length),
      ]);
      return undefined;
    },
    async endWrite(id, keep) {
      if (keep) download(writing[id].name, writing[id].content);
      writing[id].content = new Blob();
      return undefined;
    },
  };
}
