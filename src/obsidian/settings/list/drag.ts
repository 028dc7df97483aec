/** How near the edge of the view the pointer starts to scroll it, in pixels. */
const margin = 56;
/** A press that moves less than this is a click. */
const clickDistance = 4;

/** The half of a row that the pointer is over. */
export interface DropPosition {
  row: HTMLElement;
  lower: boolean;
}

function scrollerOf(el: HTMLElement): HTMLElement {
  const scrolls =
    el.scrollHeight > el.clientHeight && /auto|scroll/.test(el.getCssPropertyValue("overflow-y"));
  return scrolls || !el.parentElement ? el : scrollerOf(el.parentElement);
}

/** The nearest row to a point, unless that is beside the list, which is how to call a drag off. */
function positionAt(list: HTMLElement, x: number, y: number): DropPosition | undefined {
  const { left, right } = list.getBoundingClientRect();
  if (x < left - margin || x > right + margin) return undefined;
  const rows = [...list.children] as HTMLElement[];
  const row = rows.find((el) => el.getBoundingClientRect().bottom > y) ?? rows.at(-1);
  if (!row) return undefined;
  const { top, height } = row.getBoundingClientRect();
  return { row, lower: y > top + height / 2 };
}

/**
 * Follows a pointer that went down on a row's grip. Pointer events serve fingers too, which the
 * browser's own drag and drop does not.
 */
export function drag(
  start: PointerEvent,
  grip: HTMLElement,
  row: HTMLElement,
  onDrop: (position: DropPosition) => void,
): void {
  const list = row.parentElement;
  if (!list || start.button !== 0) return;
  const scroller = scrollerOf(list);
  const listening = new AbortController();
  let pointer: PointerEvent | undefined;
  let position: DropPosition | undefined;

  const mark = (next: DropPosition | undefined): void => {
    position?.row.setAttr("data-drop", null);
    position = next;
    position?.row.setAttr("data-drop", position.lower ? "below" : "above");
  };
  const end = (): void => {
    listening.abort();
    mark(undefined);
    row.removeClass("live-replace-dragged");
  };
  const scroll = (): void => {
    if (listening.signal.aborted || !pointer) return;
    if (!row.isConnected) return end();
    const { top, bottom } = scroller.getBoundingClientRect();
    const { clientX: x, clientY: y } = pointer;
    scroller.scrollTop += (Math.max(0, y - bottom + margin) - Math.max(0, top + margin - y)) / 3;
    mark(positionAt(list, x, y));
    row.win.requestAnimationFrame(scroll);
  };
  const move = (event: PointerEvent): void => {
    if (!pointer && Math.abs(event.clientY - start.clientY) < clickDistance) return;
    if (!pointer) row.win.requestAnimationFrame(scroll);
    pointer = event;
    row.addClass("live-replace-dragged");
  };
  const drop = ({ clientX, clientY }: PointerEvent): void => {
    const target = pointer && positionAt(list, clientX, clientY);
    end();
    if (target) onDrop(target);
  };

  const { signal } = listening;
  grip.setPointerCapture(start.pointerId);
  grip.addEventListener("pointermove", move, { signal });
  grip.addEventListener("pointerup", drop, { signal });
  grip.addEventListener("lostpointercapture", end, { signal });
}
