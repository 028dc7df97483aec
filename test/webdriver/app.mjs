// What the specs do to an app, in commands of the W3C WebDriver protocol alone.
import { setTimeout as sleep } from "node:timers/promises";

const keys = { "\n": "\uE007", "\t": "\uE004" };
const control = "\uE009";

const down = (value) => ({ type: "keyDown", value });
const up = (value) => ({ type: "keyUp", value });

/** Waits until `read` gives what `wanted` equals or, as a regex, matches. */
export async function eventually(read, wanted, timeout = 30_000) {
  for (const end = Date.now() + timeout; ; await sleep(50)) {
    const value = await read();
    if (wanted instanceof RegExp ? wanted.test(value) : value === wanted) return;
    if (Date.now() > end)
      throw new Error(
        `Expected ${JSON.stringify(String(wanted))}, and got ${JSON.stringify(value)}.`,
      );
  }
}

/** Obsidian or its stand-in, with a note open. `session` has WebdriverIO's names for the commands. */
export class App {
  constructor(session) {
    this.session = session;
  }

  /** Calls `script` in the page, with Obsidian's `app` and then `args`. */
  async run(script, ...args) {
    const source = `const done = arguments[1];
      Promise.resolve().then(() => (${script})(window.host?.app ?? window.app, ...arguments[0]))
        .then((value) => done({ value }), (thrown) => done({ thrown: String(thrown) }));`;
    const { value, thrown } = await this.session.executeAsyncScript(source, [args]);
    if (thrown) throw new Error(`In the page: ${thrown}`);
    return value;
  }

  /** Real key events. `\n` and `\t` press Enter and Tab. */
  type(text) {
    const values = [...text].map((character) => keys[character] ?? character);
    return this.#press(values.flatMap((value) => [down(value), up(value)]));
  }

  pressControl(key) {
    return this.#press([down(control), down(key), up(key), up(control)]);
  }

  /** Through the real clipboard, which a copy event fills. */
  async paste({ html, text }) {
    await this.run(
      (_, html, text) => {
        const fill = (event) => {
          event.clipboardData.setData("text/html", html);
          event.clipboardData.setData("text/plain", text);
          event.preventDefault();
          event.stopImmediatePropagation();
          window.copied = true;
        };
        window.copied = false;
        window.addEventListener("copy", fill, { capture: true, once: true });
      },
      html,
      text,
    );
    await this.pressControl("c");
    await eventually(() => this.run(() => window.copied), true);
    await this.pressControl("v");
  }

  async click(selector) {
    await this.#has(selector);
    const [element] = Object.values(await this.session.findElement("css selector", selector));
    await this.session.elementClick(element);
  }

  /** Waits until the focus is in an element. */
  focusIsIn(selector) {
    const isIn = (_, selector) => !!document.activeElement?.closest(selector);
    return eventually(() => this.run(isIn, selector), true);
  }

  async command(id) {
    const run = (app, id) => app.commands.executeCommandById(`live-replace:${id}`);
    if (!(await this.run(run, id))) throw new Error(`The command ${id} is not on offer.`);
  }

  /** Waits until the note's text is this. */
  shows(wanted) {
    const text = (app) => app.workspace.getMostRecentLeaf().view.editor.getValue();
    return eventually(() => this.run(text), wanted);
  }

  notifies(pattern) {
    const notices = () => [...document.querySelectorAll(".notice")].map((el) => el.textContent);
    return eventually(async () => (await this.run(notices)).join("\n"), pattern);
  }

  #has(selector) {
    return eventually(() => this.run((_, css) => !!document.querySelector(css), selector), true);
  }

  #press(actions) {
    return this.session.performActions([{ type: "key", id: "keyboard", actions }]);
  }
}
