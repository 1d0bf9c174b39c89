import { parse, printParseErrorCode, visit, type ParseError } from 'jsonc-parser';
import { InputError, quoted } from './input-error';
import { LIMITS } from './limits';
import { lineAndColumn } from './text';

const CAUSES: Record<string, string> = {
  InvalidNumberFormat: 'this number is malformed',
  PropertyNameExpected: 'a key in double quotes is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the closing }',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this text has no closing quote',
  UnexpectedEndOfNumber: 'this number is unfinished',
  InvalidEscapeCharacter: 'a backslash in text must be doubled, or be a forward slash in a path',
};

const OPTIONS = { allowTrailingComma: true };

/** The parser recurses, so depth is checked before it can overflow the stack. */
function checkNesting(text: string): void {
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth <= LIMITS.sceneNesting) return;
    throw new InputError(
      `${lineAndColumn(text, offset)}: nested more than ${LIMITS.sceneNesting} levels deep`,
    );
  };
  const leave = (): void => void depth--;
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave }, OPTIONS);
}

/** Reads JSON as people write it: comments and trailing commas are allowed. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty');
  checkNesting(text);
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, OPTIONS);
  if (errors.length === 0) return value;
  const { error, offset, length } = errors[0];
  const cause =
    CAUSES[printParseErrorCode(error)] ?? `${quoted(text.slice(offset, offset + length))} cannot stand here`;
  throw new InputError(`${lineAndColumn(text, offset)}: not valid JSON: ${cause}`);
}
