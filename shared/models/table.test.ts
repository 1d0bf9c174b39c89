import { expect, test } from 'vitest';
import { readTable } from './table';

function pointsIn(text) {
  const { positions, names } = readTable(text);
  return names.map((name, i) => [name, ...positions.slice(3 * i, 3 * i + 3)]);
}

test.each([
  [
    'id,x,y,z\n#1,1,2,3\nB,4,5,6',
    [
      ['#1', 1, 2, 3],
      ['B', 4, 5, 6],
    ],
  ],
  [
    'id,x,y,z\nA,1,2,3\n#N/A,4,5,6',
    [
      ['A', 1, 2, 3],
      ['#N/A', 4, 5, 6],
    ],
  ],
  ['# scanned on 3 May, at 4, by 2\nx,y,z\n# a remark\n1,2,3', [['', 1, 2, 3]]],
  ['# x y z\n1 2 3', [['', 1, 2, 3]]],
  ['pos_x,pos_z,pos_y\n1,2,3', [['', 1, 3, 2]]],
  ['Z (m),X (m),Y (m)\n1,2,3', [['', 2, 3, 1]]],
  ['nx,ny,nz,x,y,z\n0,0,1,4,5,6', [['', 4, 5, 6]]],
  ['x,y,z\n"1,250",2.5,3', [['', 1250, 2.5, 3]]],
  ['x,y,z\n"1,250","2,5",3', [['', 1.25, 2.5, 3]]],
  ['x;y;z\n1,250;2;3', [['', 1.25, 2, 3]]],
])('%j', (text, points) => expect(pointsIn(text)).toEqual(points));

test.each([
  ['id,x,y\n1,2,3', /header has no "z"/],
  ['x,y,z\n"1,250",2,3', /could be 1250 or 1.25/],
  ['x,y,z\n"1,5",2.5,3', /one decimal mark/],
  ['x,y,z\n1,two,3\n4,five,6', /line 2: y must be a number, but is "two"/],
  ['x,y,z\n1,2,3\n#N/A,5,6', /line 3: x must be a number, but is "#N\/A"/],
  ['1,2,3 m\n4,5,6 m', /line 1: z must be a number, but is "3 m"/],
])('%j is refused', (text, cause) => expect(() => readTable(text)).toThrow(cause));
