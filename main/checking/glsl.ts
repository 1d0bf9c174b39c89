import { tr } from '../../shared/language/phrases';
import type { Reply } from '../../shared/tools/check/signature';
import { shaderJobOf } from '../../shared/tools/glsl/calling';
import { blank, withoutComments } from '../../shared/tools/glsl/tokens';
import { droppedOf, outlineOf, rootsOf, type CFunction } from './c-outline';
import { parse } from './grammars';
import {
  failing,
  needed,
  without,
  type Entry,
  type Parsed,
  type SourceFile,
  type Workshop,
} from './language';

/** GLSL is close enough to C, once its qualifiers are out of the way. */
const asC = (text: string): string =>
  withoutComments(text)
    .replace(/\blayout\s*\([^)]*\)|\bprecision\b[^;]*;/g, blank)
    .replace(/\b(uniform|in|out|buffer)(?=\s+\w+\s*\{)[^}]*\}[^;]*;/g, blank)
    .replace(/\b(in|out|inout|uniform|attribute|varying|flat|smooth|(high|medium|low)p)\b/g, blank);

export async function parseGlsl({ text }: SourceFile): Promise<Parsed> {
  const plain = withoutComments(text);
  const { functions, items } = outlineOf(await parse('cpp', asC(text)), text);
  // What comes from outside the shader has no value here.
  const OUTSIDE =
    /(\blayout\s*\([^)]*\)\s*)?\b(uniform|attribute|varying|buffer|(?<![(,]\s*(const\s+)?)(in|out))\b([^;{(=]|\{[^}]*\})*(=[^;]*)?;/g;
  const outside = (plain.match(OUTSIDE) ?? []).flatMap(
    (declaration) => declaration.match(/\w+(?=\s*(\[\w*\]\s*)?[;,=])/g) ?? [],
  );
  const inside = plain.replace(OUTSIDE, blank);

  async function call(entries: readonly Entry<CFunction>[], { runShaders }: Workshop): Promise<Reply[][]> {
    const slices = entries.map(({ signature }) => needed(items, rootsOf(signature)));
    const jobs = entries.map(({ signature: { name, parameters, returns }, shapes, requests }, i) => {
      const dropped = droppedOf(items, slices[i]);
      // A dropped function's qualifiers stand before its node.
      const source = without(inside, dropped).replace(
        /^[ \t]*((high|medium|low)p|flat|smooth)\b(?=\s*$)/gm,
        blank,
      );
      return shaderJobOf(
        source,
        name,
        parameters.map(({ type }) => type),
        shapes,
        requests,
        returns === 'void',
      );
    });
    return (await runShaders(jobs)).map((replies, i) => {
      const [uniform] = [...slices[i]].flatMap(({ uses }) => uses).filter((name) => outside.includes(name));
      return uniform && replies.some((reply) => 'error' in reply)
        ? failing([entries[i]], tr`it reads ${uniform}, which is set outside the shader`)[0]
        : replies;
    });
  }
  return { signatures: functions, call };
}
