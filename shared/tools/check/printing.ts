import { inSense, msg, tr, verbatim } from '../../language/phrases';
import { CONVENTIONS } from '../../pipeline/03-conventions';
import { sideBySide } from '../explain/report';
import { textCell } from '../export/text-formats';
import type { FileReport, FunctionReport } from './finding';

/** How a function was read, such as "OpenGL, degrees, column-major". */
export const readingText = ({ convention, unit, layout }: FunctionReport): string =>
  [convention && CONVENTIONS[convention].title, unit, layout]
    .filter(Boolean)
    .map((word) => tr(word))
    .join(', ');

const VERDICTS: Partial<Record<string, string>> = { right: msg`right [correct]`, wrong: msg`wrong` };

/** A terminal gives a Chinese character two cells. */
const column = (text: string, cells: number): string =>
  text.padEnd(cells - (text.match(/[\u2e80-\uffef]/g)?.length ?? 0));

function functionLines(found: FunctionReport): string[] {
  const { name, line, role, verdict, mistakes, remarks, reason, comparison } = found;
  const details = [
    ...mistakes.map(({ message }) => message),
    ...remarks,
    ...(reason ? [reason] : []),
    ...(comparison
      ? [
          tr`${comparison.call}, and the right matrix, as rows for column vectors (* differs):`,
          ...sideBySide(comparison),
        ]
      : []),
  ];
  return [
    `  ${column(inSense(VERDICTS[verdict] ?? verdict), 8)}${column(tr(role), 13)}${column(tr`${verbatim(name)}, line ${line}`, 34)} ${readingText(found)}`.trimEnd(),
    ...details.map((text) => `          ${text}`),
  ];
}

export const NONE_FOUND = msg`no function that builds one of these matrices was found; name one with --function`;

export function checkTable(files: readonly FileReport[]): string {
  const blocks = files.map(({ file, error, functions, called }) => [
    file,
    ...(error ? [`  ${error}`] : functions.length === 0 && !called ? [`  ${tr(NONE_FOUND)}`] : []),
    ...functions.flatMap(functionLines),
    ...(called ? [tr`  the call gives ${called.entries.join(' ')}`] : []),
  ]);
  // A file's name, or its compiler's words, could hold codes that a terminal would obey.
  return `${blocks.map((lines) => lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n')).join('\n\n')}\n`;
}

/** A row for each function, and one for each file that has none. */
export function checkCsv(files: readonly FileReport[]): string {
  const rows = files.flatMap(({ file, error, functions }) =>
    functions.length === 0
      ? [[file, '', '', '', 'unknown', '', '', error ?? tr(NONE_FOUND)]]
      : functions.map(({ name, line, role, verdict, convention, mistakes, remarks, reason }) => [
          ...[file, name, line, role, verdict, convention ?? '', mistakes.map(({ id }) => id).join(' ')],
          [...mistakes.map(({ message }) => message), ...remarks, reason ?? ''].join(' ').trim(),
        ]),
  );
  const lines = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' || cell === '' ? cell : textCell(cell))).join(','),
  );
  return `\uFEFF${['file,function,line,role,verdict,convention,mistakes,message', ...lines].join('\r\n')}\r\n`;
}
