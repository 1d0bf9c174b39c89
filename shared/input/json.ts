import { printParseErrorCode, visit, type JSONVisitor, type ParseError } from 'jsonc-parser';
import { msg, tr } from '../language/phrases';
import { isBinary } from './foreign-content';
import { InputError, quoted } from './input-error';
import { LIMITS } from './limits';
import { lineAndColumn } from './text';

const CAUSES: Record<string, string> = {
  InvalidNumberFormat: msg`this number is malformed`,
  PropertyNameExpected: msg`a key in double quotes is expected`,
  ValueExpected: msg`a value is expected`,
  ColonExpected: msg`a colon is missing`,
  CommaExpected: msg`a comma is missing`,
  CloseBraceExpected: msg`a closing } is missing`,
  CloseBracketExpected: msg`a closing ] is missing`,
  EndOfFileExpected: msg`there is more text after the closing }`,
  UnexpectedEndOfComment: msg`this comment is never closed`,
  UnexpectedEndOfString: msg`this text has no closing quote`,
  UnexpectedEndOfNumber: msg`this number is unfinished; write a digit after its point or its e`,
  InvalidEscapeCharacter: msg`a backslash in text must be doubled, or be a forward slash in a path`,
  InvalidUnicode: msg`a backslash in text must be doubled, as in "\\\\underline"`,
  InvalidCharacter: msg`text cannot hold a tab or a line break; write \\t or \\n`,
};

/** What word processors, chats and other languages put in place of JSON, by how it starts. */
const SLIPS: [RegExp, (found: string) => string][] = [
  [/^[“”„‘’]/, (quote) => tr`${quote} is a curly quote; replace them all with straight ones, "`],
  [/^'/, () => tr`text goes in double quotes, not single ones`],
  [/^(```|~~~)/, (fence) => tr`${fence} is a Markdown code fence; delete the lines that open and close it`],
  [/^-?\.\d+/, (number) => tr`a number starts with a digit; write ${number.replace('.', '0.')}`],
  [/^\+[\d.]/, () => tr`a number takes no plus sign`],
  [/^[−–]/, () => tr`this is a typographic dash; write a plain minus, -`],
  [/^[，：]/, (sign) => tr`${sign} is a full-width sign; write ${sign.normalize('NFKC')}`],
  [/^(True|False|None)\b/, (word) => tr`write ${word === 'None' ? 'null' : word.toLowerCase()}`],
  [/^#/, () => tr`a comment starts with //`],
];

const OPTIONS = { allowTrailingComma: true };
const MOST_WARNINGS = 20;

interface Reading {
  value: unknown;
  /** One for each key that an object has twice. */
  warnings: string[];
  errors: ParseError[];
}

/** In one pass, since a lecture's text is long. The parser recurses, so depth is checked before it can overflow the stack. */
function read(text: string): Reading {
  const root: unknown[] = [];
  const open: { parent: object; key: string; lines?: Map<string, number> }[] = [{ parent: root, key: '' }];
  const [warnings, errors]: [string[], ParseError[]] = [[], []];
  const add = (value: unknown): void => {
    const { parent, key } = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else if (key !== '__proto__') (parent as Record<string, unknown>)[key] = value;
  };
  const enter = (parent: object, offset: number): void => {
    add(parent);
    if (open.push({ parent, key: '' }) <= LIMITS.sceneNesting + 1) return;
    throw new InputError(
      tr`${lineAndColumn(text, offset)}: nested more than ${LIMITS.sceneNesting} levels deep`,
    );
  };
  const leave = (): void => void open.pop();
  const onObjectProperty = (key: string, _offset: number, _length: number, line: number): void => {
    const level = open[open.length - 1];
    const earlier = (level.lines ??= new Map()).get(key);
    if (earlier !== undefined && warnings.length < MOST_WARNINGS)
      warnings.push(
        tr`line ${line + 1}: the key ${quoted(key)} is on line ${earlier + 1} too, and only this one is read; join them into one`,
      );
    level.key = key;
    level.lines.set(key, line);
  };
  const visitor: JSONVisitor = {
    onObjectBegin: (offset) => enter({}, offset),
    onArrayBegin: (offset) => enter([], offset),
    onObjectEnd: leave,
    onArrayEnd: leave,
    onObjectProperty,
    onLiteralValue: add,
    onError: (error, offset, length) => void errors.push({ error, offset, length } as ParseError),
  };
  visit(text, visitor, OPTIONS);
  return { value: root[0], warnings, errors };
}

function causeOf({ error, offset, length }: ParseError, text: string): string {
  const rest = text.slice(offset, offset + 200);
  // A curly quote that should close a text leaves it open, and the error comes later.
  const unclosed =
    printParseErrorCode(error) === 'UnexpectedEndOfString' &&
    /[“”]/.exec(text.slice(offset, offset + length));
  const [slip] = SLIPS.flatMap(([pattern, advise]) => {
    const found = pattern.exec(unclosed ? unclosed[0] : rest);
    return found ? advise(found[0]) : [];
  });
  return (
    slip ?? tr(CAUSES[printParseErrorCode(error)]) ?? tr`${quoted(rest.slice(0, length))} cannot stand here`
  );
}

/** In any encoding, and after any byte-order mark, a scene opens with a brace or a comment. */
export const looksLikeJson = (bytes: Uint8Array): boolean =>
  !isBinary(bytes) &&
  /^(\{|\/[/*]|```)/.test(
    String.fromCharCode(...bytes.subarray(0, 400).filter((byte) => byte > 32 && byte < 127)),
  );

/** Reads JSON as people write it: comments and trailing commas are allowed. */
export function parseJson(text: string): { value: unknown; warnings: string[] } {
  if (text.trim() === '') throw new InputError(tr`the file is empty`);
  const { value, warnings, errors } = read(text);
  if (errors.length === 0) return { value, warnings };
  throw new InputError(
    tr`${lineAndColumn(text, errors[0].offset)}: not valid JSON: ${causeOf(errors[0], text)}`,
  );
}
