import type { VNode } from 'preact';
import { CENTRE_HANDLE, ORIGIN_HANDLE, withoutPhoto, withPhoto } from '../../shared/document/editing/photo';
import { mediaAt } from '../../shared/document/object-mesh';
import { looksThroughPhoto, matchOf, sizeOfPhoto, throughPhoto } from '../../shared/document/photo/matched';
import type { Photo } from '../../shared/document/photo/schema';
import {
  doubtsOf,
  exifText,
  lensText,
  misfitText,
  pixelsPerMillimetre,
  slipText,
  standingText,
  viewingText,
} from '../../shared/document/photo/verdicts';
import { withShow } from '../../shared/document/switches';
import { tr } from '../../shared/language/phrases';
import { roundTo } from '../../shared/maths/scalar';
import { length, mapVector, scale } from '../../shared/maths/vector';
import { CommandButton } from '../controls/command-button';
import { ChoiceRow, NumberRow, Toggle } from '../controls/fields';
import { Row, Section } from '../controls/row';
import { assets, content, edit } from '../state/document';
import { drawn, editSmoothly, travelFrom } from '../state/motion';
import { attempt } from '../state/notices';
import { makeSlide } from './bringing';
import { HandleButton, LineList } from './line-list';

const change = (own: Partial<Photo>, gesture?: unknown): void =>
  edit((scene) => withPhoto(scene, own), gesture);

function showConstruction(isOn: boolean): void {
  const from = drawn.value;
  edit((scene) => {
    const { sizes } = scene.stage;
    const world = isOn ? Math.max(sizes.world, sizes.image) : sizes.world;
    return withShow(
      { ...scene, stage: { ...scene.stage, sizes: { ...sizes, world } } },
      { construction: isOn ? 1 : undefined },
    );
  });
  travelFrom(from, { seconds: isOn ? 6 : 1 }, {});
}

function Verdict({ photo, recorded }: { photo: Photo; recorded?: number }): VNode {
  const { station, misfit } = matchOf(photo);
  return (
    <div role="status">
      <p>{station ? `${lensText(photo, station)} ${slipText(photo) ?? ''}` : misfitText(misfit)}</p>
      {recorded && <p>{exifText(photo, recorded)}</p>}
      {doubtsOf(photo).map((doubt) => (
        <p key={doubt} class="caution">
          {doubt}
        </p>
      ))}
    </div>
  );
}

function Lens({ photo, recorded }: { photo: Photo; recorded?: number }): VNode {
  const { station } = matchOf(photo);
  const { centre, focal } = photo;
  const perMillimetre = pixelsPerMillimetre(photo);
  const here = mapVector(station?.centre ?? scale(sizeOfPhoto(photo), 0.5), (value) => roundTo(value, 0.1));
  const lens = focal === undefined ? 'lines' : focal === recorded ? 'exif' : 'known';
  return (
    <>
      <ChoiceRow
        label={tr`centre`}
        value={typeof centre === 'string' ? centre : 'placed'}
        options={{
          middle: tr`The middle of the picture`,
          solve: tr`Solved from the lines`,
          placed: tr`Placed by hand`,
        }}
        onChange={(chosen) => change({ centre: chosen === 'placed' ? here : chosen })}
      />
      {typeof centre !== 'string' && (
        <Row name="">
          <HandleButton photo={photo} handle={CENTRE_HANDLE} label={tr`The centre`} />
        </Row>
      )}
      <ChoiceRow
        label={tr`lens`}
        value={lens}
        options={{
          lines: tr`From the lines`,
          ...(recorded && { exif: tr`As its EXIF data says` }),
          known: tr`Known`,
        }}
        onChange={(chosen) =>
          change({
            focal: {
              lines: undefined,
              exif: recorded,
              known: Math.round(station?.focal ?? 35 * perMillimetre),
            }[chosen],
          })
        }
      />
      {focal !== undefined && (
        <>
          <NumberRow
            label={tr`pixels`}
            value={focal}
            step={1}
            room={8}
            onChange={(value, gesture) => change({ focal: value }, gesture)}
          />
          <NumberRow
            label={tr`mm, full frame`}
            value={focal / perMillimetre}
            step={0.1}
            room={6}
            onChange={(value, gesture) => change({ focal: value * perMillimetre }, gesture)}
          />
        </>
      )}
    </>
  );
}

function Scale({ photo }: { photo: Photo }): VNode | null {
  const [{ station }, { known, canvas }] = [matchOf(photo), photo];
  if (!station) return null;
  return (
    <>
      <Row name={tr`origin`}>
        <HandleButton photo={photo} handle={ORIGIN_HANDLE} label={tr`The origin`} />
      </Row>
      {known && (
        <>
          <NumberRow
            label={tr`known length`}
            value={known.length}
            onChange={(value, gesture) => change({ known: { ...known, length: value } }, gesture)}
          />
          <ChoiceRow
            label={tr`it is`}
            value={known.along}
            options={{ y: tr`Upright, from the floor`, floor: tr`Along the floor` }}
            onChange={(along) => change({ known: { ...known, along } })}
          />
        </>
      )}
      <NumberRow
        label={tr`canvas width`}
        value={canvas ?? 1}
        onChange={(value, gesture) => change({ canvas: value }, gesture)}
      />
      <p>
        {standingText(station)} {viewingText({ ...photo, canvas: canvas ?? 1 }, station)}
      </p>
    </>
  );
}

export function PhotoSection(): VNode | null {
  const { photo, show } = content.value;
  if (!photo) return null;
  const { facts } = mediaAt(assets.value, 'backdrop', photo.path) ?? {};
  const recorded = facts?.focal && roundTo(facts.focal * length(sizeOfPhoto(photo)), 0.1);
  const { station } = matchOf(photo);
  const { path } = photo;
  return (
    <Section title={tr`Photograph`}>
      <Verdict photo={photo} recorded={recorded} />
      {station && !looksThroughPhoto(content.value) && (
        <div class="actions">
          <button
            type="button"
            class="outlined"
            onClick={() => attempt(() => editSmoothly(throughPhoto))}
          >{tr`Go back to the picture’s camera`}</button>
        </div>
      )}
      {station && (
        <Toggle label={tr`the construction`} value={!!show.construction} onChange={showConstruction} />
      )}
      <Lens photo={photo} recorded={recorded} />
      <Scale photo={photo} />
      <LineList photo={photo} />
      <div class="actions outlining">
        {station && <CommandButton id="copy.blender" text={tr`Copy for Blender`} />}
        {station && <CommandButton id="copy.opencv" text={tr`Copy K, R, t`} />}
        {path && (
          <button
            type="button"
            class="outlined"
            onClick={() => attempt(() => makeSlide(path))}
          >{tr`Make it a slide`}</button>
        )}
        <button
          type="button"
          class="outlined"
          onClick={() => edit(withoutPhoto)}
        >{tr`Remove the picture`}</button>
      </div>
    </Section>
  );
}
