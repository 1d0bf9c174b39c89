import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../input/input-error';

export const casesIn = (name) => JSON.parse(readFileSync(join(__dirname, 'cases', `${name}.json`), 'utf8'));

/** Public model files, which are not ours to ship. Tests of them are skipped where the folder is missing. */
export const PUBLIC_MODELS = process.env.FRUSTUM_LAB_MODELS ?? join(__dirname, '../../../shared/models');
export const hasPublicModels = existsSync(join(PUBLIC_MODELS, 'expected.json'));

/** Where `actual` departs from the parts of it that `expected` gives. A number holds within tolerance × max(1, size). */
export function departures(actual, expected, tolerance, path = '') {
  if (typeof expected === 'number' && Number.isFinite(expected)) {
    const holds =
      typeof actual === 'number' &&
      Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected));
    return holds ? [] : [`${path}: ${actual}, not ${expected}`];
  }
  if (typeof expected !== 'object' || expected === null)
    return actual === expected ? [] : [`${path}: ${actual}, not ${expected}`];
  if (Array.isArray(expected) && !(actual?.length >= expected.length)) return [`${path}: too short`];
  if (path.endsWith('.clipped')) {
    const unmatched = expected.filter(
      (corner) => !actual.some((found) => departures(found, corner, tolerance).length === 0),
    );
    return actual.length === expected.length && unmatched.length === 0
      ? []
      : [`${path}: ${JSON.stringify(actual)}`];
  }
  return Object.keys(expected).flatMap((key) =>
    departures(actual?.[key], expected[key], tolerance, `${path}.${key}`),
  );
}

export function expectClose(actual, expected, tolerance = 1e-9) {
  const found = departures(actual, expected, tolerance);
  if (found.length > 0) throw new Error(found.join('\n'));
}

export const bytesOf = (text) => new TextEncoder().encode(text);

/** Reads from an object of texts or bytes, by path. */
export const memoryDisk = (files) => async (path) => {
  if (!(path in files)) throw new InputError('there is no such file', 'no-such-file');
  return typeof files[path] === 'string' ? bytesOf(files[path]) : files[path];
};
