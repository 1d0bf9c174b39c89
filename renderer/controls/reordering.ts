import type { HTMLAttributes } from 'preact';

/** What makes an item of a list draggable to another's place. `list` tells its drags from those of other lists, and of files. */
export function reorderable(
  list: string,
  index: number,
  move: (from: number, to: number) => void,
): Pick<HTMLAttributes<HTMLElement>, 'draggable' | 'onDragStart' | 'onDragOver' | 'onDragLeave' | 'onDrop'> {
  const type = `application/x-frustum-${list}`;
  const isOurs = (event: DragEvent): boolean => event.dataTransfer?.types.includes(type) ?? false;
  return {
    draggable: true,
    onDragStart: (event) => event.dataTransfer?.setData(type, String(index)),
    onDragOver(event) {
      if (!isOurs(event)) return;
      event.preventDefault();
      event.stopPropagation();
      event.currentTarget.classList.add('drop-here');
    },
    onDragLeave: (event) => event.currentTarget.classList.remove('drop-here'),
    onDrop(event) {
      if (!isOurs(event)) return;
      event.preventDefault();
      event.stopPropagation();
      event.currentTarget.classList.remove('drop-here');
      move(Number(event.dataTransfer?.getData(type)), index);
    },
  };
}
