import { icons, type IconNode } from "lucide";

export function getIcon(id: string): SVGSVGElement | null {
  const name = id.replace(/^lucide-/, "");
  const key = name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
  const shapes = (icons as Record<string, IconNode | undefined>)[key];
  if (!shapes) return null;
  const svg = createSvg("svg", {
    cls: ["svg-icon", `lucide-${name}`],
    attr: {
      viewBox: "0 0 24 24",
      fill: "none",
      stroke: "currentColor",
      "stroke-linecap": "round",
      "stroke-linejoin": "round",
    },
  });
  for (const [tag, attr] of shapes) svg.createSvg(tag as "path", { attr: attr as never });
  return svg;
}

/** Replaces the element's first child. An unknown name leaves no icon, and no error. */
export function setIcon(parent: HTMLElement, id: string): void {
  parent.firstChild?.remove();
  const icon = getIcon(id);
  if (icon) parent.append(icon);
}

/** Obsidian draws tooltips from `aria-label`. Here the browser draws them. */
export function setTooltip(el: HTMLElement, tooltip: string): void {
  el.setAttrs({ "aria-label": tooltip || null, title: tooltip || null });
}

/** For the stand-in's own chrome. */
export function iconButton(
  parent: HTMLElement,
  icon: string,
  label: string,
  onClick: (event: MouseEvent) => unknown,
): HTMLElement {
  const button = parent.createEl("button", "clickable-icon");
  setIcon(button, icon);
  setTooltip(button, label);
  button.addEventListener("click", onClick);
  return button;
}
