/** Labels that were asked for and found no room. A ruler may thin its own numbers. */
export const droppedLabels = ({ views }) =>
  views.flatMap(({ id, dropped }) => dropped.map((text) => `${id}: ${text} is dropped`));

/** Labels that overlap another, or leave their view. */
export function labelFaults({ views }) {
  return views.flatMap(({ id, rect, labels }) =>
    labels.flatMap(({ text, rect: a }, i) => [
      ...(a.x < rect.x ||
      a.y < rect.y ||
      a.x + a.width > rect.x + rect.width ||
      a.y + a.height > rect.y + rect.height
        ? [`${id}: ${text} leaves`]
        : []),
      ...labels
        .slice(i + 1)
        .filter(
          ({ rect: b }) =>
            a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height,
        )
        .map((other) => `${id}: ${text} overlaps ${other.text}`),
    ]),
  );
}
