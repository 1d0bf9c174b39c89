import { escapeMarkup, withoutControls } from '../../input/markup';
import { basename } from '../../input/paths';
import { SPACES } from '../trace/table';
import { traceScene, type VertexTrace } from '../trace/trace';
import { numbering } from './file-names';
import { frameCount, type Plan } from './plan';

function timestamp(seconds: number): string {
  const milliseconds = Math.round(1000 * seconds);
  const [hours, minutes, whole] = [3_600_000, 60_000, 1000].map((unit, i) =>
    String(Math.floor(milliseconds / unit) % (i ? 60 : Infinity)).padStart(2, '0'),
  );
  return `${hours}:${minutes}:${whole}.${String(milliseconds % 1000).padStart(3, '0')}`;
}

/** The captions, timed to a video of the same range. */
export function subtitles({ chapters, from, to }: Plan, withoutTex: (source: string) => string): string {
  const spoken = chapters.flatMap(({ answer, ...chapter }) =>
    answer
      ? [
          { ...chapter, end: answer.start },
          { ...chapter, ...answer },
        ]
      : [chapter],
  );
  const cues = spoken.flatMap(({ start, end, title, caption }) => {
    const text = escapeMarkup(withoutTex(caption || title))
      .replace(/\s*\n\s*/g, '\n')
      .trim();
    return text && end > from && start < to
      ? `${timestamp(Math.max(start, from) - from)} --> ${timestamp(Math.min(end, to) - from)}\n${text}\n`
      : [];
  });
  return ['WEBVTT\n', ...cues].join('\n');
}

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
export const textCell = (text: string): string =>
  `"${withoutControls(text.replace(/[\t\r\n]+/g, ' '))
    .replace(/^(?=\s*[=+\-@])/, "'")
    .replaceAll('"', '""')}"`;

/** The trace, with a row for each vertex in each space. The byte-order mark tells Excel that it is UTF-8. */
export function traceCsv({ still, assets }: Plan): string {
  const rows = traceScene(still.scene, assets).objects.flatMap((object) => {
    const vertices: (VertexTrace & { vertex: number })[] =
      'vertices' in object ? object.vertices.map((trace, vertex) => ({ ...trace, vertex })) : object.tracked;
    return vertices.flatMap((trace) =>
      SPACES.map((space) =>
        [
          textCell(object.id),
          trace.vertex,
          space,
          ...[0, 1, 2, 3].map((axis) => trace[space]?.[axis] ?? ''),
          trace.inside,
        ].join(','),
      ),
    );
  });
  return `\uFEFF${['object,vertex,space,x,y,z,w,inside', ...rows].join('\r\n')}\r\n`;
}

export function beamerSnippet(plan: Plan): string {
  const { stem, digits } = numbering(plan.path);
  const [first, last] = [0, frameCount(plan) - 1].map((index) => String(index).padStart(digits, '0'));
  const name = basename(`${stem}x`).slice(0, -1);
  return `% Needs \\usepackage{graphicx,animate}.\n\\animategraphics[autoplay,loop,width=\\linewidth]{${plan.fps}}{${name}}{${first}}{${last}}\n`;
}
