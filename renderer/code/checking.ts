import { messageOf } from '../../shared/input/input-error';
import { trialOf, withEffects } from '../../shared/tools/check/effects';
import type { FileReport } from '../../shared/tools/check/finding';
import { TRIALS, type Trial } from '../../shared/tools/check/trials';
import { host } from '../host/host';
import { callFunction } from '../shading/functions';
import { checkedCode, codePanel } from '../state/code';
import { scene, setup } from '../state/document';
import { editSmoothly } from '../state/motion';

/** The camera as it was when the file was chosen, since the file's own matrix then takes its place. */
let trial: Trial | undefined;
let isAskedAgain = false;

async function reportOf(shown: Trial): Promise<FileReport> {
  const { report, shaders } = await host.checkCode(shown, null);
  return shaders.length > 0 ? (await host.checkCode(shown, shaders.map(callFunction))).report : report;
}

/** Saves that come during a run are answered by one more. */
export async function checkAgain(): Promise<void> {
  const checked = checkedCode.value;
  isAskedAgain = !!checked?.isRunning;
  if (!checked || !trial || checked.isRunning) return;
  checkedCode.value = { ...checked, isRunning: true };
  const report = await reportOf(trial).catch((error: unknown) => ({
    file: checked.path,
    error: messageOf(error),
    functions: [],
  }));
  if (checkedCode.value?.path !== checked.path) return;
  checkedCode.value = { ...checked, isRunning: false, report };
  if (isAskedAgain) return checkAgain();
  editSmoothly((now) => withEffects(now, report.functions));
}

export async function chooseCode(): Promise<void> {
  const path = await host.chooseCode();
  if (!path) return;
  trial = trialOf(scene.value, setup.value.pipeline) ?? trial ?? TRIALS[0];
  checkedCode.value = { path, isRunning: false };
  codePanel.value = 'check';
  await checkAgain();
}

export function stopChecking(): void {
  checkedCode.value = codePanel.value = null;
  void host.forgetCode();
}
