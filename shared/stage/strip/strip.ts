import { exerciseOf } from '../../document/editing/steps';
import type { Scene } from '../../document/schema';
import { faded } from '../../drawing/color';
import { fadedMark, type Mark } from '../../drawing/frame';
import { heightOf, stack, type Box } from '../../drawing/type/box';
import { BOLD } from '../../drawing/type/lettering';
import { paragraph, richBox } from '../../drawing/type/paragraph';
import { tr } from '../../language/phrases';
import { centreOf, inset, type Rect } from '../../maths/rect';
import { smoothstep } from '../../maths/scalar';
import { whyOutside } from '../../pipeline/visibility';
import { boardIn, type BoardChange, type BoardPanel } from '../board/board';
import { blocksOf, fitted, scaled, type Block, type StripHooks } from '../equations/block';
import { withSymbols } from '../figures/symbols';
import { leadSubject, nameText, type Subject } from '../setup/subjects';
import type { Context } from '../sketching/context';
import { rulesOf } from '../sketching/sketch';
import { isAllSlide } from '../slides/pane-sizes';
import { exerciseLines, givenMatrix } from './exercise-lines';
import { isQuestion, scriptOf, type Script } from './script';

export function verdictOf({ setup }: Pick<Context, 'setup'>, subject: Subject): string | null {
  const reason = whyOutside(setup.pipeline, subject.journey);
  return reason && tr`${nameText(subject.name)} is not visible: it is ${reason}.`;
}

function captionBox(
  context: Context,
  { title, caption }: Pick<Block, 'title' | 'caption'>,
  room: number,
  verdict: string | null,
  legend?: string,
): Box {
  const { style, theme, unit } = context;
  const body = withSymbols(style, context.spoken.scene, context);
  const isOnStage = context.words === 'all' || context.words === 'worksheet';
  const given = isOnStage && givenMatrix(context);
  const matrix = given ? richBox(given, { ...style, size: 1.3 * style.size }) : undefined;
  const isBeside = matrix && matrix.width < 0.6 * room;
  const width = isBeside ? room - matrix.width - SIDE * unit : room;
  const text = stack(
    [
      paragraph(tr(title), width, {
        ...style,
        size: 31 * unit,
        weight: BOLD,
        color: isQuestion(caption) || exerciseOf(context.scene) ? theme.point : theme.ink,
      }),
      paragraph(tr(caption), width, body),
      ...(matrix && !isBeside ? [matrix] : []),
      ...(isOnStage ? exerciseLines(context) : []).map(({ text, role }) =>
        paragraph(text, width, { ...body, color: theme[role] }),
      ),
      ...(context.spoken.scene.anyConvention === false
        ? [
            paragraph(tr`This step keeps its own convention, whichever you have chosen.`, width, {
              ...style,
              color: theme.muted,
            }),
          ]
        : []),
      ...(legend ? [paragraph(tr`${legend}.`, width, { ...style, color: theme.muted })] : []),
      ...(verdict ? [paragraph(verdict, width, { ...body, color: theme.warning, weight: BOLD })] : []),
    ],
    12 * unit,
  );
  if (!isBeside) return text;
  return {
    ...text,
    width: room,
    descent: Math.max(heightOf(text), heightOf(matrix)) - text.ascent,
    draw: (x, y) => [
      ...text.draw(x, y),
      ...matrix.draw(x + room - matrix.width, y - text.ascent + matrix.ascent),
    ],
  };
}

/** The most of the strip that several blocks take together. */
const MOST_SHARE = 0.74;
/** An exercise's question and choices need more of it than a caption does. */
const BOARD_SHARES = { step: 0.6, exercise: 0.44 };
/** In units. */
const [SIDE, TOP] = [26, 12];
const HEIGHTS = { caption: 150, working: 276, alone: 220 };
/** On a stage narrower than this, in units, the working goes beneath the caption. */
const LEAST_WIDTH_BESIDE = 1250;
/** A caption with nothing beside it is set this much larger, and so is a step’s where it fits. */
const ALONE = 1.12;

type Hooks = readonly StripHooks[];

export const hasWorking = (scene: Scene): boolean =>
  !isAllSlide(scene) && (scene.board ? scene.board.place === 'strip' : scene.show.equation !== 'none');
const isStacked = (width: number, unit: number): boolean => width < LEAST_WIDTH_BESIDE * unit;

const shareOf = (scene: Scene, blocks: readonly Block[]): number =>
  !hasWorking(scene)
    ? 0
    : scene.board
      ? exerciseOf(scene)
        ? BOARD_SHARES.exercise
        : BOARD_SHARES.step
      : Math.min(
          MOST_SHARE,
          blocks.reduce((sum, block) => sum + block.share, 0),
        );

/** In pixels. A lesson's strip is as high as its caption needs; a scene's keeps one height, so that nothing jumps as it plays. */
export function stripHeight(context: Context, width: number, topics: Hooks): number {
  const { scene, unit } = context;
  const script = scriptOf(context.spoken);
  if (isAllSlide(scene) && !script?.caption) return 0;
  const share = shareOf(scene, blocksOf(context, topics));
  if (context.words === 'none') return share > 0 ? HEIGHTS.alone * unit : 0;
  const isAbove = share === 0 || isStacked(width, unit);
  const sized = scaled(context, share === 0 ? ALONE : 1);
  const across = (isAbove ? 1 : 0.98 - share) * (width - 2 * SIDE * unit);
  const needed = script ? heightOf(captionBox(sized, script, across, null)) + (3 * TOP + 2) * unit : 0;
  const least = isAbove ? HEIGHTS.caption + (script ? 0 : 50) : HEIGHTS.working;
  return Math.max(needed, least * unit) + (isAbove && share > 0 ? (HEIGHTS.working - TOP) * unit : 0);
}

interface Working extends Pick<BoardPanel, 'marks' | 'writing' | 'blocks'> {
  legend?: string;
}

function drawBlocks(context: Context, blocks: readonly Block[], room: Rect): Working {
  const boxes: Box[] = [];
  const subject = leadSubject(context.scene, context.setup);
  const wanted = blocks.reduce((sum, block) => sum + block.share, 0);
  let legend: string | undefined;
  let { x } = room;
  const marks = blocks.flatMap((block) => {
    const own = inset(
      { ...room, x, width: (block.share / wanted) * room.width },
      blocks.length > 1 ? 14 * context.unit : 0,
      0,
    );
    x += (block.share / wanted) * room.width;
    const box = fitted(context, own, (sized) => {
      const made = block.equation(sized, subject, own);
      legend = made.legend ?? legend;
      return made.box;
    });
    boxes.push(box);
    const [middleX, middleY] = centreOf(own);
    return box.draw(middleX - box.width / 2, middleY - heightOf(box) / 2 + box.ascent);
  });
  return { marks, legend, blocks: boxes };
}

export interface StripOptions {
  /** Words that stand for the timeline's own. */
  greeting?: Pick<Script, 'title' | 'caption'>;
  /** While the strip changes its height, it is written for the one that it will have. */
  height?: number;
  change?: BoardChange;
}

/** The caption, and beside it the blocks or the board. */
export function strip(
  context: Context,
  rect: Rect,
  topics: Hooks,
  { greeting, height = rect.height, change }: StripOptions,
): BoardPanel {
  const { scene, setup, theme, unit } = context;
  const subject = leadSubject(scene, setup);
  const script = scriptOf(context.spoken);
  const blocks = blocksOf(context, topics);
  const room = inset({ ...rect, height }, SIDE * unit, TOP * unit);
  const share = shareOf(scene, blocks);
  const beneath = Math.min((HEIGHTS.working - 2 * TOP) * unit, 0.7 * room.height);
  const isSilent = context.words === 'none';
  const [captionRoom, workingRoom] = isSilent
    ? [room, room]
    : share > 0 && isStacked(rect.width, unit)
      ? [
          { ...room, height: room.height - beneath },
          { ...room, y: room.y + room.height - beneath, height: beneath },
        ]
      : [
          { ...room, width: (share ? 0.98 - share : 1) * room.width },
          { ...room, x: room.x + (1 - share) * room.width, width: share * room.width },
        ];
  const {
    marks: working,
    legend,
    ...written
  }: Working = share === 0
    ? { marks: [] }
    : scene.board
      ? boardIn(context, workingRoom, 'strip', topics, change)
      : drawBlocks(context, blocks, workingRoom);
  const verdict = subject && !script ? verdictOf(context, subject) : null;
  const caption = fitted(
    context,
    { width: captionRoom.width + unit, height: captionRoom.height - TOP * unit },
    (sized) => captionBox(sized, script ?? greeting ?? blocks[0], captionRoom.width, verdict, legend),
    share === 0 || script ? ALONE : 1,
  );
  const words = isSilent ? [] : caption.draw(room.x, room.y + TOP * unit + caption.ascent);
  // A strip that is rising uncovers its caption line by line. The working waits until there is room for all of it.
  const isRising = rect.height < height;
  const uncovered = (mark: Mark): Mark =>
    fadedMark(mark, 'at' in mark ? smoothstep(0, TOP * unit, rect.y + rect.height - mark.at[1]) : 0);
  const marks: Mark[] = [
    { kind: 'box', rect, radius: 0, fill: faded(theme.strip, Number(!context.transparent)) },
    ...rulesOf(rect, context),
    ...(isRising ? words.map(uncovered) : words),
    ...(isRising
      ? working.map((mark) => fadedMark(mark, smoothstep(0.7, 0.95, rect.height / height)))
      : working),
  ];
  return { id: 'strip', rect, marks, ...written };
}
