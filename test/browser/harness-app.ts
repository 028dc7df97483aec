import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";
import * as input from "../../playground/driver/input.mjs";
import type { Fault } from "../../playground/vault/adapter";
import { type Data, storedData } from "./harness-data";
import { pages } from "./harness-pages";
import { PageWorkers } from "./harness-workers";

/** Plain text, or texts by MIME type, where `text` and `html` are short for theirs. */
type Content = string | Record<string, string>;

interface PastedFile {
  name: string;
  type: string;
  bytes: Iterable<number>;
}

/** The running app, as a test sees it. In text, `‸` is a caret and `«»` a selection. */
export class OpenApp {
  readonly workers: PageWorkers;

  constructor(
    readonly page: Page,
    /** Uncaught in the page. Any that a test leaves in here fail it. */
    readonly errors: Error[],
  ) {
    this.workers = new PageWorkers(page);
  }

  // Input

  /** `\n`, `\t` and `\b` press Enter, Tab and Backspace. */
  type(text: string, options?: { delay?: number }): Promise<void> {
    return input.type(this.page, text, options);
  }

  press(...chords: string[]): Promise<void> {
    return input.press(this.page, ...chords);
  }

  undo(): Promise<void> {
    return this.press("Mod+z");
  }

  redo(): Promise<void> {
    return this.press(process.platform === "darwin" ? "Mod+Shift+Z" : "Mod+y");
  }

  /** Shows each step as an IME's unfinished text. `commit` ends it, and a step of `""` cancels. */
  compose(...steps: string[]): Promise<void> {
    return input.compose(this.page, ...steps);
  }

  commit(text: string): Promise<void> {
    return input.commit(this.page, text);
  }

  paste(content: Content, options?: { plain?: boolean }): Promise<void> {
    return input.paste(this.page, content, options);
  }

  /** A made-up event, for files and huge HTML. Gives the milliseconds that it held the page. */
  pasteEvent(content: Content, options?: { files?: PastedFile[]; plain?: boolean }) {
    return input.pasteEvent(this.page, content, options as never) as Promise<number>;
  }

  setClipboard(content: Content): Promise<void> {
    return input.setClipboard(this.page, content);
  }

  clipboard(): Promise<Record<string, string>> {
    return input.readClipboard(this.page);
  }

  /** Moves the carets, as a click would: `select("ca‸ts")` finds `cats` in the text. */
  select(marked: string): Promise<void> {
    return this.page.evaluate((marked) => window.host.select(marked), marked);
  }

  blur(): Promise<void> {
    return this.page.evaluate(() => (document.activeElement as HTMLElement).blur());
  }

  focus(): Promise<void> {
    return this.page.evaluate(() => window.host.view.focus());
  }

  vim(text: string): Promise<void> {
    return this.page.evaluate((text) => window.host.vim(text), text);
  }

  /** Edits a cell of the first table, with the caret at its end. Row 0 is the header. */
  async clickCell(row: number, column: number): Promise<void> {
    const rows = this.page.locator(".mod-active .cm-table-widget tr");
    await rows.nth(row).locator("th, td").nth(column).click();
  }

  /** Fails if the command is not on offer. The plugin's prefix may be left out. */
  async command(id: string): Promise<void> {
    const ran = await this.page.evaluate((id) => window.host.command(id), id);
    expect(ran, `the command ${id} is on offer`).toBe(true);
  }

  /** The ids that the palette would offer now. */
  commands(): Promise<string[]> {
    return this.page.evaluate(() => window.host.app.commands.listCommands().map(({ id }) => id));
  }

  // What is shown

  /** Of the active editor, or of a pane, counted from 0. */
  text(pane?: number): Promise<string> {
    return this.page.evaluate((pane) => window.host.text(pane), pane);
  }

  cellText(): Promise<string | undefined> {
    return this.page.evaluate(() => window.host.cellText());
  }

  /** Waits until the editor shows this. Carets are compared only if `expected` has any. */
  async shows(expected: string, pane?: number): Promise<void> {
    await expect.poll(() => this.#textLike(expected, pane)).toBe(expected);
  }

  /** Waits until the workers have nothing more to say, and then expects this text. */
  async stays(expected: string, pane?: number): Promise<void> {
    await this.workers.quiet();
    expect(await this.#textLike(expected, pane)).toBe(expected);
  }

  /** Every notice so far, shown or gone. */
  notices(): Promise<string[]> {
    return this.page.evaluate(() => window.host.notices());
  }

  /** Null on a phone, which has none. */
  statusBar(): Promise<string | null> {
    return this.page.evaluate(() => document.querySelector(".status-bar")?.textContent ?? null);
  }

  async screenshot(path: string): Promise<void> {
    await this.page.screenshot({ path });
  }

  // Panes and editors

  openNote(path: string, options: { split?: boolean } = {}): Promise<void> {
    return this.page.evaluate(([to, how]) => window.host.openNote(to, how), [
      path,
      options,
    ] as const);
  }

  focusPane(pane: number): Promise<void> {
    return this.page.evaluate((pane) => window.host.focusPane(pane), pane);
  }

  closePane(pane: number): Promise<void> {
    return this.page.evaluate((pane) => window.host.closePane(pane), pane);
  }

  /** An editor with no file or, with `path` and `subpath`, one that holds a part of a note. */
  openEmbedded(text = "", options: { path?: string; subpath?: string } = {}): Promise<void> {
    const args = [text, options] as const;
    return this.page.evaluate((args) => window.host.openEmbedded(...args), args);
  }

  // The disk. The path `data.json` means the plugin's.

  /** What is on the disk now, or null. Editors save two seconds late, or on `save`. */
  async read(path: string): Promise<string | null> {
    return this.page.evaluate((path) => window.host.disk.peek(path), await this.#resolve(path));
  }

  async readBytes(path: string): Promise<number[]> {
    const read = (path: string) => [...(window.host.disk.peekBytes(path) ?? [])];
    return this.page.evaluate(read, await this.#resolve(path));
  }

  /** Writes from outside, as Sync does. */
  async write(path: string, text: string): Promise<void> {
    const args = [await this.#resolve(path), text] as const;
    await this.page.evaluate((args) => window.host.disk.put(...args), args);
  }

  rename(from: string, to: string): Promise<void> {
    return this.page.evaluate((args) => window.host.disk.rename(...args), [from, to] as const);
  }

  async remove(path: string): Promise<void> {
    await this.page.evaluate((path) => window.host.disk.drop(path), await this.#resolve(path));
  }

  save(): Promise<void> {
    return this.page.evaluate(() => window.host.save());
  }

  /** Every file, hidden ones too. */
  files(): Promise<string[]> {
    return this.page.evaluate(() => window.host.disk.paths());
  }

  /** The path of each write by the plugin or an editor, in order, but for the copies of `data.json`. */
  async writes(): Promise<string[]> {
    const paths = await this.page.evaluate(() => window.host.disk.writes);
    return paths.filter((path) => !path.includes("/live-replace/versions/"));
  }

  /** Makes a path slow or failing. `{}` mends it. */
  async fault(path: string, fault: Fault): Promise<void> {
    const args = [await this.#resolve(path), fault] as const;
    await this.page.evaluate((args) => void window.host.disk.faults.set(...args), args);
  }

  // The plugin

  /** `data.json`, parsed. */
  async data<T = unknown>(): Promise<T> {
    return JSON.parse((await this.read("data.json")) ?? "null");
  }

  /** Replaces `data.json` from outside and tells the plugin, as Sync does. */
  sync(data: Data): Promise<void> {
    return this.page.evaluate((data) => window.host.syncData(data), storedData(data));
  }

  disable(): Promise<void> {
    return this.page.evaluate(() => window.host.plugin.disable());
  }

  enable(): Promise<void> {
    return this.page.evaluate(() => window.host.plugin.enable());
  }

  /** Gives the plugin's tab. Its `page()` is where dialogs and notices then appear. */
  async openSettings({ separateWindow = false } = {}): Promise<Locator> {
    const [page] = await Promise.all([
      separateWindow ? this.page.waitForEvent("popup") : this.page,
      this.page.evaluate((how) => window.host.app.setting.open(how), { separateWindow }),
    ]);
    return page.locator(".vertical-tab-content");
  }

  closeSettings(): Promise<void> {
    return this.page.evaluate(() => window.host.app.setting.close());
  }

  /** For a test that opens many pages. The end of a test closes the rest. */
  close(): Promise<void> {
    return pages.release(this.page);
  }

  #textLike(expected: string, pane?: number): Promise<string> {
    const args = [pane, /‸|«[^]*»/.test(expected)] as const;
    return this.page.evaluate((args) => window.host.text(...args), args);
  }

  async #resolve(path: string): Promise<string> {
    return path === "data.json" ? this.page.evaluate(() => window.host.plugin.dataPath) : path;
  }
}
