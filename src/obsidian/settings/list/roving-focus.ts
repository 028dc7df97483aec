const controlSelector = "button, [role=switch]";
/** The host's switch has a checkbox inside it, which takes the focus too. */
const focusableSelector = "button, input, [tabindex]";

/** A line's own controls. A line of entries lies inside its rule's row. */
function controlsOf(line: Element): HTMLElement[] {
  const controls = [...line.querySelectorAll<HTMLElement>(controlSelector)];
  return controls.filter((control) => lineOf(control) === line && !control.hidden);
}

function lineOf(control: Element): Element | null {
  return control.closest("[data-line]");
}

/**
 * Makes a list one tab stop. Up and Down go from line to line, Left and Right along a line, and Home
 * and End to the first and last line. A line is an element with `data-line`, and its control with
 * `data-main` is where the focus arrives.
 */
export class RovingFocus {
  private current: HTMLElement | undefined;

  /** `beyond` may draw more lines, before the focus moves past the first or the last. */
  constructor(
    private readonly el: HTMLElement,
    private readonly beyond: (key: "ArrowUp" | "ArrowDown" | "Home" | "End") => void,
  ) {
    el.addEventListener("focusin", ({ target }) =>
      this.setStop((target as HTMLElement).closest<HTMLElement>(controlSelector) ?? undefined),
    );
    el.addEventListener("keydown", (event) => this.onKey(event));
  }

  /** Call after the lines have changed. */
  refresh(): void {
    for (const focusable of this.el.findAll(focusableSelector)) focusable.tabIndex = -1;
    const stays = this.current && this.el.contains(this.current) && !this.current.hidden;
    this.setStop(
      stays ? this.current : (this.el.querySelector<HTMLElement>("[data-main]") ?? undefined),
    );
  }

  private setStop(control: HTMLElement | undefined): void {
    if (this.current) this.current.tabIndex = -1;
    this.current = control;
    if (control) control.tabIndex = 0;
  }

  private onKey(event: KeyboardEvent): void {
    const { current } = this;
    const line = current && lineOf(current);
    if (!line || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    const next = this.destination(event.key, line, current);
    if (next === null) return;
    event.preventDefault();
    next?.focus();
  }

  /** Gives `null` for a key that does not move the focus. */
  private destination(
    key: string,
    line: Element,
    from: HTMLElement,
  ): HTMLElement | undefined | null {
    if (key === "ArrowLeft" || key === "ArrowRight") {
      const forward =
        (key === "ArrowRight") !== (this.el.getCssPropertyValue("direction") === "rtl");
      const controls = controlsOf(line);
      return controls[controls.indexOf(from) + (forward ? 1 : -1)];
    }
    if (key !== "ArrowUp" && key !== "ArrowDown" && key !== "Home" && key !== "End") return null;
    const lineFor = (): Element | undefined => {
      const lines = this.el.findAll("[data-line]");
      const at = lines.findIndex((other) => other === line);
      return lines[{ ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: lines.length - 1 }[key]];
    };
    if (key === "Home" || key === "End" || !lineFor()) this.beyond(key);
    const target = lineFor();
    const controls = target ? controlsOf(target) : [];
    const { column } = from.dataset;
    return (
      controls.find((control) => column && control.dataset.column === column) ??
      controls.find((control) => control.hasAttribute("data-main"))
    );
  }
}
