import type { Access } from '../../shared/lab/access';
import type { Plan } from '../../shared/tools/export/plan';
import type { Outputs } from '../host/outputs';

/** What an exporter works with. */
export interface Task {
  plan: Plan;
  outputs: Outputs;
  access: Access;
  /** Counts units of work done, one by default, lets the window yieldToEvents, and throws if the user has cancelled. */
  advance(units?: number): Promise<void>;
  /** Sets how many units there are. */
  expect(units: number): void;
  /** Something that the user should know about the result. */
  remark(text: string): void;
}

export type Exporter = (task: Task) => Promise<void>;
