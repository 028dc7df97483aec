// Input as a person gives it, for a Playwright page that holds the host.

const keys = { "\n": "Enter", "\t": "Tab", "\b": "Backspace" };

/** One key event a character. `\n`, `\t` and `\b` press Enter, Tab and Backspace. */
export async function type(page, text, { delay = 0 } = {}) {
  for (const character of text) {
    if (keys[character]) await page.keyboard.press(keys[character], { delay });
    else await page.keyboard.type(character, { delay });
  }
}

/** Key names are Playwright's, and `Mod` is Ctrl or Cmd. */
export async function press(page, ...chords) {
  for (const chord of chords) await page.keyboard.press(chord.replace("Mod+", "ControlOrMeta+"));
}

const sessions = new WeakMap();

async function devTools(page) {
  if (!sessions.has(page)) sessions.set(page, await page.context().newCDPSession(page));
  return sessions.get(page);
}

/** Shows each step as an IME's unfinished text, and leaves the composition open. `""` cancels it. */
export async function compose(page, ...steps) {
  const session = await devTools(page);
  for (const text of steps) {
    const key = { key: "Process", windowsVirtualKeyCode: 229 };
    await session.send("Input.dispatchKeyEvent", { type: "rawKeyDown", ...key });
    const caret = { selectionStart: text.length, selectionEnd: text.length };
    await session.send("Input.imeSetComposition", { text, ...caret });
    await session.send("Input.dispatchKeyEvent", { type: "keyUp", ...key });
  }
}

/** Ends a composition with `text`. */
export async function commit(page, text) {
  await (await devTools(page)).send("Input.insertText", { text });
}

/** `text` and `html` are short for their MIME types, and a string is plain text. */
function byType(content) {
  const short = { text: "text/plain", html: "text/html" };
  const entries = Object.entries(typeof content === "string" ? { text: content } : content);
  return entries.map(([name, value]) => [short[name] ?? name, value]);
}

/** Goes through a copy event, because the asynchronous clipboard API would rewrite the HTML. */
export function setClipboard(page, content) {
  return page.evaluate((entries) => {
    const fill = (event) => {
      for (const [mime, value] of entries) event.clipboardData.setData(mime, value);
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    window.addEventListener("copy", fill, { capture: true, once: true });
    if (!document.execCommand("copy")) throw new Error("The browser refused to copy.");
  }, byType(content));
}

/** What is on the clipboard, by MIME type. */
export function readClipboard(page) {
  return page.evaluate(async () => {
    const [item] = await navigator.clipboard.read({ unsanitized: ["text/html"] });
    const read = async (mime) => [mime, await (await item.getType(mime)).text()];
    return Object.fromEntries(await Promise.all((item?.types ?? []).map(read)));
  });
}

/** The real clipboard and the real keys. `plain` presses Mod+Shift+V. */
export async function paste(page, content, { plain = false } = {}) {
  await setClipboard(page, content);
  await press(page, plain ? "Mod+Shift+V" : "Mod+v");
}

/**
 * A made-up paste event, for files (`{ name, type, bytes }`) and for what the clipboard would alter
 * or take long over. `plain` puts Mod+Shift+V before it while keeping the HTML, as some systems may.
 * Gives the milliseconds for which the event held the page.
 */
export function pasteEvent(page, content, { files = [], plain = false } = {}) {
  return page.evaluate(
    ([entries, files, plain]) => {
      const clipboardData = new DataTransfer();
      for (const [mime, value] of entries) clipboardData.setData(mime, value);
      for (const { name, type, bytes } of files) {
        clipboardData.items.add(new File([new Uint8Array(bytes)], name, { type }));
      }
      const target = document.activeElement;
      const init = { bubbles: true, cancelable: true };
      const mod = navigator.platform.startsWith("Mac") ? "metaKey" : "ctrlKey";
      const chord = { ...init, key: "V", code: "KeyV", shiftKey: true, [mod]: true };
      if (plain) target.dispatchEvent(new KeyboardEvent("keydown", chord));
      const start = performance.now();
      target.dispatchEvent(new ClipboardEvent("paste", { ...init, clipboardData }));
      const held = performance.now() - start;
      if (plain) target.dispatchEvent(new KeyboardEvent("keyup", chord));
      return held;
    },
    [byType(content), files.map((file) => ({ ...file, bytes: [...file.bytes] })), plain],
  );
}
