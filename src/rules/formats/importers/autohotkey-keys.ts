import type { TemplatePart } from "../../template";
import { caret } from "../output-parts";
import { Unsupported } from "../report";

const typingKeys: Record<string, string> = { enter: "\n", return: "\n", tab: "\t", space: " " };
const modifiers: Record<string, string> = { "^": "Ctrl", "!": "Alt", "#": "Win" };

/** `{Raw}` and all after it, a key in braces with its count, a key with Shift, or one character. */
const key = /\{(?:raw|text)\}(.*)|\{(.[^\s}]{0,20})(?: +(\d{1,4}))?\}|\+(\p{L}|\{enter\})|(.)/gisu;

/** What AutoHotkey's keys leave when they are sent after `typed`: the text, and the caret if it is inside. */
export function readKeys(keys: string, typed: string): TemplatePart[] {
  const before = [...typed];
  /** What follows the caret, last character first. */
  const after: string[] = [];
  const moves: Record<string, () => unknown> = {
    left: () => after.push(taken(before)),
    right: () => before.push(taken(after)),
    bs: () => taken(before),
    backspace: () => taken(before),
  };
  for (const { 1: raw, 2: name, 3: count = "1", 4: shifted, 5: sign, index } of keys.matchAll(
    key,
  )) {
    if (name) {
      const move = new Map(Object.entries(moves)).get(name.toLowerCase());
      for (let n = Number(count); n > 0; n--) {
        if (move) move();
        else before.push(characterOf(name));
      }
    } else if (sign === "\b") {
      taken(before);
    } else if (sign && /[+^!#]/.test(sign) && /[^!]/.test(keys.slice(index + 1))) {
      // At the end, with no key left to modify, the sign was meant as text.
      const modifier = modifiers[sign] ?? "Shift";
      throw new Unsupported(`Its ${sign} presses ${modifier}. As text, it is written {${sign}}.`);
    } else {
      const text = raw ?? sign ?? (shifted?.startsWith("{") ? "\n" : shifted?.toUpperCase());
      for (const character of text ?? "") before.push(character);
    }
  }
  const text = before.join("");
  return after.length > 0 ? [text, caret, after.reverse().join("")] : [text];
}

function taken(characters: string[]): string {
  const last = characters.pop();
  if (last === undefined) throw new Unsupported("Its keys reach outside its own text.");
  return last;
}

function characterOf(name: string): string {
  const code = parseInt(/^U\+([\da-f]{1,6})$/i.exec(name)?.[1] ?? "", 16);
  if (code > 0 && code <= 0x10ffff) return String.fromCodePoint(code);
  const typed = new Map(Object.entries(typingKeys)).get(name.toLowerCase());
  if (typed === undefined && [...name].length > 1) throw new Unsupported(`It presses {${name}}.`);
  return typed ?? name;
}
