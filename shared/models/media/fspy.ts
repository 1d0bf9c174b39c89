// A project of fSpy's: its picture, its lines and the camera that it found.
import * as z from 'zod';
import { InputError } from '../../input/input-error';
import { parseJson } from '../../input/json';
import { checkFileSize, LIMITS } from '../../input/limits';
import { decodeText } from '../../input/text';
import { tr } from '../../language/phrases';

const point = z.object({ x: z.number(), y: z.number() });
const lines = z.object({ lineSegments: z.array(z.tuple([point, point])).max(200) });
const axis = z.string().regex(/^[xyz](Positive|Negative)$/);
const size = z.number().positive();
const row = z.array(z.number().min(-1e9).max(1e9)).length(4);

/** Whatever is missing or of another form is left out, since other programs write only part of it. */
const some = <Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<Partial<z.output<z.ZodObject<Shape>>> | undefined> =>
  z.object(shape).partial().optional().catch(undefined) as z.ZodType<
    Partial<z.output<z.ZodObject<Shape>>> | undefined
  >;

const stateSchema = z.object({
  globalSettings: some({ calibrationMode: z.string() }),
  calibrationSettingsBase: some({
    firstVanishingPointAxis: axis,
    secondVanishingPointAxis: axis,
    cameraData: some({
      customSensorWidth: size,
      customSensorHeight: size,
      presetData: some({ sensorWidth: size, sensorHeight: size }),
    }),
  }),
  calibrationSettings1VP: some({ principalPointMode: z.string(), absoluteFocalLength: size }),
  calibrationSettings2VP: some({ principalPointMode: z.string(), quadModeEnabled: z.boolean() }),
  controlPointsStateBase: some({ principalPoint: point, origin: point, firstVanishingPoint: lines }),
  controlPointsState2VP: some({ secondVanishingPoint: lines, thirdVanishingPoint: lines }),
  controlPointsState1VP: some({ horizon: z.tuple([point, point]) }),
  cameraParameters: z
    .object({
      /** From the middle, with y up, in halves of the longer side. */
      principalPoint: point.default({ x: 0, y: 0 }),
      horizontalFieldOfView: z.number().gt(0).lt(Math.PI),
      /** World from camera, which looks along −z. */
      cameraTransform: z.object({ rows: z.array(row).length(4) }),
      imageWidth: z.int().positive().optional(),
      imageHeight: z.int().positive().optional(),
    })
    .optional()
    .catch(undefined),
});

export type FspyState = z.output<typeof stateSchema>;

const HEADER = 16;

export function readFspy(bytes: Uint8Array): { state: FspyState; picture: Uint8Array } {
  if (bytes.length < HEADER || String.fromCharCode(...bytes.subarray(0, 4)) !== 'fspy')
    throw new InputError(tr`this is not an fSpy project: it does not start with “fspy”`);
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const [version, stateSize, pictureSize] = [4, 8, 12].map((at) => header.getUint32(at, true));
  if (version !== 1)
    throw new InputError(tr`this is version ${version} of fSpy’s format, and only version 1 is read`);
  const end = HEADER + stateSize + pictureSize;
  if (end > bytes.length)
    throw new InputError(tr`the file is cut off: it should have ${end} bytes, and has ${bytes.length}`);
  checkFileSize(stateSize, LIMITS.sceneBytes);
  const { value } = parseJson(decodeText(bytes.subarray(HEADER, HEADER + stateSize), { exact: true }));
  const { data: state } = stateSchema.safeParse(value);
  if (!state) throw new InputError(tr`it holds no fSpy project`);
  return { state, picture: bytes.slice(HEADER + stateSize, end) };
}
