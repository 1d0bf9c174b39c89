import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { casesIn } from '../testing/expectations';
import { sceneJsonSchema } from './json-schema';

const fileAt = (...path) => JSON.parse(readFileSync(join(__dirname, '../..', ...path), 'utf8'));
const published = fileAt('docs/frustum.schema.json');

test('the published schema is current; `frustum-lab schema` prints it', () => {
  expect(published).toEqual(JSON.parse(JSON.stringify(sceneJsonSchema())));
});

test('it accepts the lessons and the reference scenes, and refuses a misspelt key', () => {
  const validate = new Ajv({ strict: false }).compile(published);
  const lessons = readdirSync(join(__dirname, '../../assets/lessons')).map((name) =>
    fileAt('assets/lessons', name),
  );
  const envelope = { format: 'frustum-lab', version: 1 };
  for (const file of [
    ...lessons,
    ...casesIn('conventions').map(({ scene }) => scene),
    envelope,
    { ...envelope, camera: { projection: { near: 1 } } },
  ]) {
    expect(validate(file), JSON.stringify(validate.errors)).toBe(true);
  }
  expect(validate({ ...envelope, camera: { eey: [0, 0, 1] } })).toBe(false);
});
