import type { VNode } from 'preact';
import { tr } from '../../shared/language/phrases';
import type { Mat4 } from '../../shared/maths/matrix';

import type { Expected } from '../../shared/tools/explain/reading';
import { differsAt, entryText } from '../../shared/tools/explain/report';

type Compared = Pick<Expected, 'given' | 'matrix' | 'differing'>;

const MatrixTable = ({
  title,
  matrix,
  expected,
}: {
  title: string;
  matrix: Mat4;
  expected: Compared;
}): VNode => (
  <table>
    <caption>{title}</caption>
    <tbody>
      {matrix.map((row, i) => (
        <tr key={i}>
          {row.map((entry, j) => (
            <td key={j}>{differsAt(expected, i, j) ? <mark>{entryText(entry)}</mark> : entryText(entry)}</td>
          ))}
        </tr>
      ))}
    </tbody>
  </table>
);

export function Comparison({ expected }: { expected: Compared }): VNode {
  if (expected.differing.length === 0) return <p class="finding">{tr`It is the matrix that you meant.`}</p>;
  return (
    <div class="comparison">
      <MatrixTable
        title={tr`Yours, as rows for column vectors`}
        matrix={expected.given}
        expected={expected}
      />
      <MatrixTable title={tr`The one that you meant`} matrix={expected.matrix} expected={expected} />
    </div>
  );
}
