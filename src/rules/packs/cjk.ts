import type { Pack } from "./pack";
import { inProse, skipsExcept } from "./prose";

export const cjk: Pack = {
  id: "cjk",
  name: "Chinese and Japanese",
  description: "A space between CJK and Latin text, and Markdown marks from full-width keys.",
  example: "用Obsidian写【【笔记】】 → 用 Obsidian 写[[笔记]]",
  stage: "expansion",
  hasParts: true,
  choices: [
    {
      key: "digits",
      label: "Space beside digits too",
      hint: "第3章 becomes 第 3 章.",
      kind: "switch",
      initial: true,
    },
  ],
  rules: () => [
    inProse({
      id: "cjk-link-brackets",
      name: "Links from full-width brackets",
      description: "【【 becomes [[, ！【【 becomes ![[, and 】】 closes the link.",
      find: "(?:^！| ！)?【【(?:】】)?|】】",
      trigger: "instant",
      skips: skipsExcept("heading", "link", "field"),
      sampleText: "见【【潮汐表】】。",
    }),
    inProse({
      id: "cjk-line-marks",
      name: "Quotes and headings from full-width keys",
      description: "At the start of a line, 》 and ＃ become > and # once a space follows.",
      find: String.raw`^(?:》+|＃{1,6})[ \u3000]`,
      trigger: "instant",
      sampleText: "＃＃ 航海日志\n\n》 风平浪静",
    }),
    inProse({
      id: "cjk-blocks",
      name: "Code and math blocks from full-width keys",
      description: "A line of ··· becomes ```, and one of ￥￥ becomes $$, when you press Enter.",
      find: String.raw`^(?:···[\w+#-]*|[￥¥]{2})\n`,
      trigger: "instant",
      skips: ["frontmatter", "tilde-fence", "comment"],
      sampleText: "···js\n潮汐()\n···\n",
    }),
    {
      id: "cjk-spacing",
      name: "Space between CJK and Latin text",
      description: "Puts a space where Chinese or Japanese meets Latin letters. Korean is left.",
      trigger: "instant",
      skips: skipsExcept("heading"),
      sampleText: "我用Obsidian写了3篇笔记。",
    },
  ],
};
