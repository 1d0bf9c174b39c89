import { dialog, type BrowserWindow } from 'electron';
import { unwatchFile, watchFile } from 'node:fs';
import { basename } from 'node:path';
import { CODE_EXTENSIONS } from '../../shared/input/file-kinds';
import { tr } from '../../shared/language/phrases';
import type { RunShaders, ShaderJob } from '../../shared/tools/glsl/calling';
import { tell, type Handlers } from './gateway';

/** The window never names the file. Only one that was chosen and agreed to here can be run. */
export function codeHandlers(
  window: BrowserWindow,
): Pick<Handlers, 'chooseCode' | 'checkCode' | 'forgetCode'> {
  let chosen: string | undefined;
  const changed = (): void => tell(window, { type: 'codeChanged' });
  const forgetCode = (): undefined => {
    if (chosen) unwatchFile(chosen, changed);
    return (chosen = undefined);
  };
  return {
    forgetCode,
    async chooseCode() {
      const filters = [{ name: tr`Source code`, extensions: CODE_EXTENSIONS }];
      const [path] = (await dialog.showOpenDialog(window, { filters, properties: ['openFile'] })).filePaths;
      if (!path) return null;
      const { response } = await dialog.showMessageBox(window, {
        type: 'warning',
        message: tr`Run the code in ${basename(path)}?`,
        detail: tr`It runs with your rights, now and each time that the file is saved. Run only code that you trust.`,
        buttons: [tr`Run it`, tr`Cancel`],
        defaultId: 1,
        cancelId: 1,
      });
      if (response !== 0) return null;
      forgetCode();
      watchFile(path, { interval: 250 }, changed);
      return (chosen = path);
    },
    async checkCode(shown, replies) {
      if (!chosen) throw new Error(tr`No source file has been chosen`);
      const shaders: ShaderJob[] = [];
      const runShaders: RunShaders = async (jobs) =>
        replies ?? (shaders.push(...jobs), Promise.reject(new Error(tr`it has not been run`)));
      const [report] = await (
        await import('../checking/checker')
      ).checkFiles([chosen], { shown, runShaders });
      return { report, shaders };
    },
  };
}
