import { distance } from 'fastest-levenshtein';
import type * as z from 'zod';
import { InputError, quoted } from '../input/input-error';
import { msg, oneOf, tr } from '../language/phrases';
import { keysAt } from './json-schema';

type Issue = z.core.$ZodIssue;

export const fieldName = (path: readonly PropertyKey[]): string =>
  path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`)).join('');

const KINDS: Record<string, string> = {
  number: msg`a number`,
  int: msg`a whole number`,
  string: msg`text in double quotes`,
  boolean: msg`true or false`,
  object: msg`an object in { }`,
  record: msg`an object in { }, with a name for each entry`,
  array: msg`a list in [ ]`,
  tuple: msg`a list of numbers in [ ]`,
};

function describe(value: unknown): string {
  if (Array.isArray(value)) return tr`a list of ${value.length}`;
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const keys = Object.keys(value);
  if (keys.length === 0) return tr`an empty object`;
  return keys.length > 4
    ? tr`an object of ${keys.length} entries`
    : tr`an object with ${keys.map(quoted).join(', ')}`;
}

function requirement(issue: Issue): string {
  switch (issue.code) {
    case 'invalid_type':
      return issue.message.startsWith('must')
        ? issue.message
        : tr`must be ${tr(KINDS[issue.expected]) ?? issue.expected}`;
    case 'invalid_value':
      return tr`must be ${oneOf(issue.values.map((value) => String(JSON.stringify(value))))}`;
    case 'too_small':
      if (issue.origin === 'string') return tr`must not be empty`;
      if (issue.origin === 'array') return tr`needs ${issue.minimum} entries`;
      return issue.inclusive ? tr`must be at least ${issue.minimum}` : tr`must be more than ${issue.minimum}`;
    case 'too_big':
      if (issue.origin === 'string') return tr`must be at most ${issue.maximum} characters long`;
      if (issue.origin === 'array') return tr`takes no more than ${issue.maximum} entries`;
      return issue.inclusive ? tr`must be at most ${issue.maximum}` : tr`must be less than ${issue.maximum}`;
    case 'invalid_union':
      return 'options' in issue && issue.options
        ? tr`must be one of ${issue.options.join(', ')}`
        : issue.message;
    case 'invalid_key':
      return tr`must have a name of 1 to 200 characters`;
    case 'unrecognized_keys':
      return tr`takes no key ${quoted(issue.keys[0])}`;
    default:
      return issue.message;
  }
}

const valueAt = (root: unknown, path: readonly PropertyKey[]): unknown =>
  path.reduce((value, key) => (value as Record<PropertyKey, unknown> | null | undefined)?.[key], root);

/** Of a union's forms, the issues of the only one that the value has the shape of. */
export function withinUnions(issue: Issue): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const isOtherForm = ({ code, path }: Issue): boolean =>
    path.length === 0 && (code === 'invalid_type' || code === 'invalid_value');
  const hasOwnKeys = (form: readonly Issue[]): boolean =>
    !form.some(({ code }) => code === 'unrecognized_keys');
  const alike = issue.errors.filter((form) => !form.some(isOtherForm));
  const [form, ...others] = alike.length > 1 ? alike.filter(hasOwnKeys) : alike;
  if (!form || others.length > 0) return [issue];
  return form.flatMap((inner) => withinUnions({ ...inner, path: [...issue.path, ...inner.path] }));
}

/** One plain sentence: the field, what it must be, and what it is. */
export function explainIssue(outer: Issue, input: unknown): string {
  const [issue] = withinUnions(outer);
  const value = valueAt(input, issue.path);
  return tr`${fieldName(issue.path) || tr`it`} ${requirement(issue)}, but is ${value === undefined ? tr`missing` : describe(value)}`;
}

function suggestion(key: string, path: readonly PropertyKey[]): string {
  const typed = key
    .slice(0, 40)
    .toLowerCase()
    .replace(/[^a-z\d]/g, '');
  const gap = (known: string): number => distance(typed, known.toLowerCase());
  const [nearest] = keysAt(path)
    .filter((known) => known !== key)
    .sort((a, b) => gap(a) - gap(b));
  return nearest && gap(nearest) <= Math.max(1, Math.ceil(typed.length / 3.5))
    ? tr`; did you mean "${nearest}"?`
    : '';
}

/** Removes the keys that an issue reports as unknown, and returns a warning for each. */
export function dropUnknownKeys(
  issue: z.core.$ZodIssueUnrecognizedKeys,
  input: unknown,
  isStrict: boolean,
): string[] {
  const owner = valueAt(input, issue.path) as Record<string, unknown>;
  return issue.keys.flatMap((key) => {
    Reflect.deleteProperty(owner, key);
    if (key === '$schema') return [];
    const unknown = tr`${issue.path.length ? `${fieldName(issue.path)}: ` : ''}the key ${quoted(key)} is not known`;
    if (isStrict) throw new InputError(unknown + suggestion(key, issue.path));
    return tr`${unknown}, and is ignored${suggestion(key, issue.path)}`;
  });
}
