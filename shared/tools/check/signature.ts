export const ROLES = ['perspective', 'frustum', 'orthographic', 'view', 'rotation', 'viewport'] as const;
export type MatrixRole = (typeof ROLES)[number];

export interface Parameter {
  name: string;
  /** `compound` is an array, a pointer, or a type that is named like a vector or a matrix. */
  kind: 'integer' | 'number' | 'compound' | 'any';
  isOptional?: boolean;
}

/** A function, as it is found in any language. */
export interface Signature {
  name: string;
  line: number;
  parameters: readonly Parameter[];
  /** The file's own calls of it, as the text of each parameter's argument. */
  calls: readonly (readonly (string | undefined)[])[];
  /** The whole file, for what its words say of its conventions. */
  source: string;
  /** Its language has only floats. */
  lacksIntegers?: boolean;
}

/** How a driver passes a parameter. It leaves an `omitted` one to its default. */
export type Shape = 'number' | 'vector' | 'out' | 'omitted';

/** How a language's own type lists a matrix. A plain array does not say. */
export type Listing = 'rows' | 'columns' | 'plain';

/** What one call gave. */
export type Reply = { entries: readonly number[]; listing: Listing } | { error: string };

export interface CallRequest {
  /** Each vector is three of them. */
  numbers: readonly number[];
  /** An out-parameter starts as the identity, and not as zeros. */
  startsAsIdentity: boolean;
}
