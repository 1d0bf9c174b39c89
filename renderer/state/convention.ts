import { signal } from '@preact/signals';
import { withConvention } from '../../shared/document/editing/camera';
import type { Scene } from '../../shared/document/schema';
import { conventionWarnings, inConvention } from '../../shared/lab/converting';
import { CONVENTION_NAMES, type ConventionName } from '../../shared/pipeline/03-conventions';
import { edit, recast, scene } from './document';
import { notify } from './notices';
import { recall, remember } from './preferences';

/** The convention in which the built-in lessons open: the last that the user chose. */
export const chosenConvention = signal<ConventionName | undefined>(
  CONVENTION_NAMES.find((name) => name === recall('convention')),
);

/** A lesson that compares conventions has one for each step, and only the current step's is changed. */
const comparesConventions = ({ steps, anyConvention }: Scene): boolean =>
  anyConvention === false ||
  (!anyConvention && steps.some((step) => step.scene.convention !== steps[0].scene.convention));

export function chooseConvention(name: ConventionName): void {
  const warnings = conventionWarnings(scene.value, name);
  if (comparesConventions(scene.value) || scene.value.steps.length === 0)
    edit((now) => ((now.anyConvention ?? now.photo) ? inConvention(now, name) : withConvention(now, name)));
  else recast((now) => inConvention(now, name));
  for (const warning of warnings) notify('warning', `${warning[0].toUpperCase()}${warning.slice(1)}.`);
  chosenConvention.value = name;
  remember('convention', name);
}
