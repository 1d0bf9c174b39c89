import * as z from 'zod';
import { MOST_BEATS } from '../document/direction';
import { otherForms } from '../document/fields';
import { KEYFRAME_FIELDS } from '../document/keyframe';
import { beatSchema, MOST_STEPS, stepSchema } from '../document/schema';
import { sceneSchema } from './schema';

type Node = z.core.JSONSchema.BaseSchema;

function describe(schema: z.ZodType): Node {
  return z.toJSONSchema(schema, {
    io: 'input',
    target: 'draft-7',
    override({ zodSchema, jsonSchema }) {
      const other = otherForms.get(zodSchema);
      if (!other) return;
      const usual = { ...jsonSchema };
      for (const key of Object.keys(jsonSchema)) Reflect.deleteProperty(jsonSchema, key);
      jsonSchema.anyOf = [usual, { ...other }];
    },
  });
}

/** The scene file, for editors that complete and check JSON. */
export function sceneJsonSchema(): Node {
  const scene = describe(sceneSchema);
  const change = { description: 'Changes to the step before, as a JSON merge patch' };
  const changes = Object.fromEntries(KEYFRAME_FIELDS.map((key) => [key, change]));
  const withChanges = (own: z.ZodType, more?: Record<string, Node>): Node => ({
    type: 'object',
    properties: { ...describe(own).properties, ...changes, ...more },
    additionalProperties: false,
  });
  const step = withChanges(stepSchema, {
    beats: { type: 'array', maxItems: MOST_BEATS, items: withChanges(beatSchema) },
  });
  const own: Record<string, Node> = {
    $schema: { type: 'string' },
    steps: { type: 'array', maxItems: MOST_STEPS, items: step },
    files: {
      type: 'object',
      description: 'Embedded files in base64, by path',
      additionalProperties: { type: 'string' },
    },
  };
  return { ...scene, title: 'Frustum Lab scene', properties: { ...scene.properties, ...own } };
}

const alternatives = (node: Node): Node[] => [
  node,
  ...[...(node.anyOf ?? []), ...(node.oneOf ?? [])].flatMap(alternatives),
];

let schema: Node | undefined;

/** The keys that an object at this place in a file may have. */
export function keysAt(path: readonly PropertyKey[]): string[] {
  schema ??= sceneJsonSchema();
  const inside = (node: Node, key: PropertyKey): Node[] =>
    [typeof key === 'number' ? node.items : node.properties?.[String(key)]]
      .flat()
      .filter((found) => typeof found === 'object');
  const nodes = path.reduce(
    (outer: Node[], key) => outer.flatMap((node) => inside(node, key)).flatMap(alternatives),
    // A step's own fields are read as part of it.
    Object.hasOwn(stepSchema.shape, path[0] ?? '') ? inside(inside(schema, 'steps')[0], 0) : [schema],
  );
  // A step's own keys stand beside those of the scene.
  return [
    ...nodes.flatMap((node) => Object.keys(node.properties ?? {})),
    ...(path.length ? [] : Object.keys(stepSchema.shape)),
  ];
}
