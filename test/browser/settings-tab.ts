import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";
import type { Settings } from "../../src/rules/settings";
import { open, type OpenApp, type Options } from "./harness";

/** The settings, as a user finds their way in them: by what things are called. */
export class Tab {
  readonly page: Page;

  constructor(
    readonly app: OpenApp,
    readonly el: Locator,
  ) {
    this.page = el.page();
  }

  /** The topmost dialog, or else the tab. */
  get top(): Locator {
    return this.page.locator(".vertical-tab-content, .live-replace-sheet").last();
  }

  button(name: string | RegExp): Locator {
    return this.top.getByRole("button", { name, exact: true });
  }

  click(name: string | RegExp): Promise<void> {
    return this.button(name).click();
  }

  box(name: string): Locator {
    return this.top.getByLabel(name, { exact: true }).filter({ visible: true });
  }

  async fill(boxes: Record<string, string>): Promise<void> {
    for (const [name, text] of Object.entries(boxes)) await this.box(name).fill(text);
  }

  async choose(name: string, label: string): Promise<void> {
    await this.box(name).selectOption({ label });
  }

  flip(name: string): Promise<void> {
    return this.top.getByRole("switch", { name, exact: true }).click();
  }

  unfold(title: string): Promise<void> {
    return this.top.locator("summary", { hasText: title }).click();
  }

  row(name: string): Locator {
    const named = this.page.locator(".live-replace-row-name").getByText(name, { exact: true });
    return this.el.getByRole("listitem").filter({ has: named });
  }

  edit(name: string): Promise<void> {
    return this.row(name).locator(".live-replace-row-main").click();
  }

  async menu(name: string, item: string): Promise<void> {
    await this.row(name)
      .getByLabel(/^More for/)
      .click();
    await this.pick(item);
  }

  pick(item: string): Promise<void> {
    return this.page.locator(".menu").getByText(item, { exact: true }).click();
  }

  /** Saves the rule, and waits for its editor to close. */
  async save(): Promise<void> {
    await this.click("Save");
    await this.page.locator(".live-replace-editor").waitFor({ state: "detached" });
  }

  async lists(...names: string[]): Promise<void> {
    const shown = () => this.el.locator(".live-replace-row-name").allTextContents();
    await expect.poll(shown).toEqual(names);
  }

  async says(text: string): Promise<void> {
    await expect.poll(() => this.top.innerText()).toContain(text);
  }

  async gives(result: string): Promise<void> {
    await expect.poll(() => this.top.locator(".live-replace-result").textContent()).toBe(result);
  }

  /** Waits until `data.json` holds at least this. */
  async stores(expected: { [Key in keyof Settings]?: unknown }): Promise<void> {
    await expect.poll(() => this.app.data()).toMatchObject(expected);
  }

  /** Closes the settings and types in the note. */
  async typeInNote(keys: string): Promise<void> {
    await this.app.closeSettings();
    await this.app.focus();
    await this.app.type(keys);
  }
}

export async function tabOf(app: OpenApp, separateWindow = false): Promise<Tab> {
  return new Tab(app, await app.openSettings({ separateWindow }));
}

export async function openTab(options: Options = {}, separateWindow = false): Promise<Tab> {
  return tabOf(await open({ note: "", ...options }), separateWindow);
}
