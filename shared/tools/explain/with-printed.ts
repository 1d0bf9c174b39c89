import type { Scene } from '../../document/schema';
import { InputError } from '../../input/input-error';
import { explainMatrix } from './explain';
import { isProjecting, loadEffect, loadReading } from './loading';

/** Gives the scene the camera that these matrices make. It stays in its convention if they can be read in that. */
export function withPrinted(scene: Scene, text: string): Scene {
  const report = explainMatrix(text);
  const sound = report.readings.filter(({ mended }) => !mended);
  const reading = sound.find(({ convention }) => convention === scene.convention) ?? sound[0];
  if (reading) return loadReading(scene, reading);
  if (!report.matrix || !isProjecting(report)) throw new InputError(report.verdict);
  return loadEffect(scene, { convention: scene.convention, rows: report.matrix, reversedZ: false }, report);
}
