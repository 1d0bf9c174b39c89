import JSZip from 'jszip';
import { escapeAttribute } from '../../shared/input/markup';

/** PptxGenJS numbers a clip apart from the text, and the numbers can collide. */
const CLIP_ID = '100';

const element = (name: string, attributes: string, ...children: string[]): string =>
  `<p:${name}${attributes && ` ${attributes}`}>${children.join('')}</p:${name}>`;

/** A main sequence whose only effect starts by itself, so that a click always goes to the next slide. */
function timing(shape: string, milliseconds: number): string {
  const target = element('tgtEl', '', element('spTgt', `spid="${shape}"`));
  const after = (delay: string, ...more: string[]): string =>
    element('stCondLst', '', element('cond', `delay="${delay}"`), ...more);
  const group = (attributes: string, start: string, ...children: string[]): string =>
    element('par', '', element('cTn', attributes, start, element('childTnLst', '', ...children)));
  const onSlide = (list: string, event: string): string =>
    element(list, '', element('cond', `evt="${event}" delay="0"`, element('tgtEl', '', '<p:sldTgt/>')));

  const play = group(
    'id="5" presetID="1" presetClass="mediacall" presetSubtype="0" fill="hold" nodeType="afterEffect"',
    after('0'),
    element(
      'cmd',
      'type="call" cmd="playFrom(0.0)"',
      element('cBhvr', '', element('cTn', `id="6" dur="${milliseconds}" fill="hold"`), target),
    ),
  );
  const onBegin = after('indefinite', element('cond', 'evt="onBegin" delay="0"', '<p:tn val="2"/>'));
  const effects = group('id="3" fill="hold"', onBegin, group('id="4" fill="hold"', after('0'), play));
  const sequence = element(
    'seq',
    'concurrent="1" nextAc="seek"',
    element('cTn', 'id="2" dur="indefinite" nodeType="mainSeq"', element('childTnLst', '', effects)),
    onSlide('prevCondLst', 'onPrev'),
    onSlide('nextCondLst', 'onNext'),
  );
  const video = element(
    'video',
    '',
    element('cMediaNode', '', element('cTn', 'id="7" fill="hold" display="0"', after('indefinite')), target),
  );
  return element(
    'timing',
    '',
    element(
      'tnLst',
      '',
      group('id="1" dur="indefinite" restart="never" nodeType="tmRoot"', '', sequence, video),
    ),
  );
}

/** Makes each slide's clip play when the slide appears, and gives it alternative text. PptxGenJS can say neither. */
export async function finishClips(
  deck: Uint8Array,
  clips: readonly ({ seconds: number; description: string } | undefined)[],
): Promise<Uint8Array> {
  const zip = await JSZip.loadAsync(deck);
  for (const [index, clip] of clips.entries()) {
    if (!clip) continue;
    const { seconds, description } = clip;
    const name = `ppt/slides/slide${index + 1}.xml`;
    const slide = (await zip.file(name)?.async('string')) ?? '';
    const opening = /(<p:pic>[\s\S]*?<p:cNvPr id=)"\d+"/;
    if (!opening.test(slide)) throw new Error(`Slide ${index + 1} has no clip`);
    zip.file(
      name,
      slide
        .replace(
          opening,
          (_, start: string) => `${start}"${CLIP_ID}" descr="${escapeAttribute(description)}"`,
        )
        .replace('</p:sld>', `${timing(CLIP_ID, Math.round(1000 * seconds))}</p:sld>`),
    );
  }
  return zip.generateAsync({ type: 'uint8array' });
}
