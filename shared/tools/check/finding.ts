// Scripts rely on every field here, through `check --json`: add to them, and rename nothing.
import type { Mat4 } from '../../maths/matrix';
import type { ConventionName } from '../../pipeline/03-conventions';
import type { Expected, Layout } from '../explain/reading';
import type { AngleUnit } from './habits';
import type { MatrixRole } from './signature';

export interface FunctionReport {
  name: string;
  /** Where it starts. */
  line: number;
  role: MatrixRole;
  verdict: 'right' | 'wrong' | 'unknown';
  /** Null where its matrix is the same in all of them, or is in none. */
  convention: ConventionName | null;
  /** The likeliest first. */
  mistakes: { id: string; message: string }[];
  /** What its parameters were taken to mean, as `--function` takes them. */
  parameters?: string[];
  unit?: AngleUnit;
  /** How its numbers are listed, for a matrix that acts on column vectors. */
  layout?: Layout;
  remarks: string[];
  /** Why it is unknown. */
  reason?: string;
  /** A wrong one's matrix beside the right one, both as rows for column vectors. */
  comparison?: Pick<Expected, 'given' | 'matrix' | 'differing'> & { call: string };
  /** Only in the app: what it gave for the scene's own camera, and what it should have. */
  effect?: { given: Mat4; right: Mat4; convention?: ConventionName; reversedZ?: boolean; forwardZ?: number };
}

export interface FileReport {
  file: string;
  error?: string;
  functions: FunctionReport[];
  called?: { entries: readonly number[] };
}
