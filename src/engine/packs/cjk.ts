import { lastStop } from "../output";
import { matchAt, type RuleLogic } from "./context";

/** Korean is not here: its particles are written straight after a Latin word. */
const cjkLetter = String.raw`[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Bopo}ー]`;

/** The character before each place where the two scripts meet. Full-width letters need no space. */
function meetings(latin: string): RegExp {
  return new RegExp(`${cjkLetter}(?=[${latin}])|[${latin}]%?(?=${cjkLetter})`, "gu");
}

const latinLetters = "A-Za-zÀ-ÖØ-öø-ɏ";
const besideLetters = meetings(latinLetters);
const besideDigits = meetings(`${latinLetters}0-9`);

const spacing: RuleLogic = (context) => ({
  *find(window) {
    const { original, ascii } = window.view("folded");
    if (ascii) return;
    for (const found of original.matchAll(context.options.digits ? besideDigits : besideLetters)) {
      yield matchAt(window.offset + found.index + found[0].length, "");
    }
  },
  replace(match) {
    // A space would split a file name, an address or the label of a reference.
    const run = /[^\s\p{Term}]*$/u.exec(context.before(match, 80))?.[0] ?? "";
    const isName = /[@\\]|\[[\^!]?[^\]]*$/.test(run);
    return isName || /^[\p{L}\p{N}_-]{0,40}\.[a-z]{2,4}\b/u.test(context.after(match, 50))
      ? null
      : " ";
  },
});

const asciiMarks: Record<string, string> = {
  "【": "[",
  "】": "]",
  "！": "!",
  "》": ">",
  "＃": "#",
  "·": "`",
  "￥": "$",
  "¥": "$",
  "\u3000": " ",
};

const inAscii = (text: string): string => text.replace(/./g, (mark) => asciiMarks[mark] ?? mark);

const linkBrackets: RuleLogic = (context) => ({
  replace(match) {
    const [found] = match.groups;
    // `【注【一】】` nests two ordinary brackets.
    if (found === "】】") return /(?:\[\[|【【)[^\]】]*$/.test(context.before(match)) ? "]]" : null;
    if (!found.endsWith("】"))
      return /^[^【】]*】(?!】)/.test(context.after(match)) ? null : inAscii(found);
    // The input method has closed the brackets, and left the caret between them.
    return [{ text: inAscii(found.slice(0, -2)) }, { text: "", stop: lastStop }, { text: "]]" }];
  },
});

const lineMarks: RuleLogic = () => ({ replace: ({ groups }) => inAscii(groups[0]) });

const blocks: RuleLogic = ({ target }) => {
  let opened = false;
  return {
    replace({ groups: [found] }) {
      if (target.kind !== "stretch") return inAscii(found);
      // In text that is already written, `···` with no language may be an ellipsis.
      const isFence = opened ? found === "···\n" : /^···./.test(found);
      if (isFence) opened = !opened;
      return isFence ? inAscii(found) : null;
    },
  };
};

export const cjkLogic = {
  "cjk-link-brackets": linkBrackets,
  "cjk-line-marks": lineMarks,
  "cjk-blocks": blocks,
  "cjk-spacing": spacing,
};
