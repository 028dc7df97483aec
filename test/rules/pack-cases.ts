import { starterPacks } from "../../src/rules/packs/catalog";
import type { PackOptions, Rule } from "../../src/rules/rule";

export function packRules(id: string, options?: PackOptions): Rule[] {
  return starterPacks.find((pack) => pack.id === id)!.rules(options);
}

export const title = "Grey Harbour";
export const frontmatter = "---\nlive-replace.bold-names: [Mara, Old Tom, C++]\n---\n";

/** Markdown that every pack must leave as it is, alone or with all the others. */
export const untouchable = [
  "---",
  "a\n\n---\n\nb",
  "Title\n---",
  "- - -",
  "***",
  "> ---",
  "| a | b |\n| --- | --- |",
  "| a | b |\n|:--|--:|",
  "a | b\n--- | ---",
  "a | b\n:-- | --:",
  "a --> b <-- c ==> d <--> e",
  "a-->b<--c",
  `<!-- "teh" -- 5 km -> it's... -->`,
  "text<!--note-->",
  `%% "teh" -> a--b %%`,
  `<% tp.file.creation_date("YYYY") %>`,
  `<a href="x" title='teh'>`,
  '`"teh" -> a--b... 5 km`',
  "$a <= b'' -> c...$ ",
  "==wow!== ==a==> b",
  ">==quoted==",
  "a !== b === c >>= d",
  "**[[wikilink]]** **[[Grey Harbour]]** [[teh -- it's|Mara]]",
  `[a](https://example.com/teh--it's?a=>b "teh")`,
  "https://example.com/a--b...c/;today",
  `[a]: https://example.com "It's"`,
  String.raw`example.com/teh--it ~/teh /usr/teh C:\teh\a`,
  `<div\n  class="a">`,
  "so $$\na' <= b\n$$",
  "#teh #a--b",
  "v1.2.3 and 2.5 on 2026-03-14, 14.3.2026 or 1/2/2026 at 10.30",
  "(a) this (b) that (c) 1/2",
  `He is 5'10" with a 12" nail and a 6' oar`,
  String.raw`\"a\" \'b\'`,
  "git log --oneline ../../a",
];

interface Cases {
  changes: [written: string, result: string][];
  leaves: string[];
}

/** By pack. Each holds both for typing and for a run over a note. */
export const cases: Record<string, Cases> = {
  typography: {
    changes: [
      [`"hi"`, "“hi”"],
      [`"Wait--it's..."`, "“Wait—it’s…”"],
      [`She said, "he said 'no'" and ("so")`, "She said, “he said ‘no’” and (“so”)"],
      [`"'Tis so," I said`, "“’Tis so,” I said"],
      [`**"bold"** and "*slanted*" and =="lit"==`, "**“bold”** and “*slanted*” and ==“lit”=="],
      ["\"[[Note]]\" and `code`'s and [[Note]]'s", "“[[Note]]” and `code`’s and [[Note]]’s"],
      [`"I am 12" and 'room 101'`, "“I am 12” and ‘room 101’"],
      [`"He is 5'10" tall"`, `“He is 5'10" tall”`],
      [`“He is 5'10" and--"`, `“He is 5'10" and—”`],
      ["the dogs' bowls, l'été, the 1990's", "the dogs’ bowls, l’été, the 1990’s"],
      ["rock 'n' roll in the '90s", "rock ’n’ roll in the ’90s"],
      [`so--"yes" and "no--" then`, "so—“yes” and “no—” then"],
      [`"Привет" "😀"`, "“Привет” “😀”"],
      [`¿"Qué"? «"a"» d'"or" 「'b'」`, "¿“Qué”? «“a”» d’“or” 「‘b’」"],
      [`他说："好。"她说"不"，'是。'`, "他说：“好。”她说“不”，‘是。’"],
      [`> "quoted"`, "> “quoted”"],
      [`# It's "here"`, "# It’s “here”"],
      ["a -- b --- c---d 10--12", "a – b — c—d 10–12"],
      ["[[A]] -- [[B]]--[[C]]...", "[[A]] – [[B]]—[[C]]…"],
      ["Well... so?...", "Well… so?…"],
    ],
    leaves: [
      "a ---- b",
      "a----b",
      "Contents......9",
      "1...5",
      "cd .../a",
      "| a | -- | --- |",
      "+--+--+",
      "(--help)",
    ],
  },
  symbols: {
    changes: [
      ["a -> b <- c <-> d", "a → b ← c ↔ d"],
      ["a => b <=> c", "a ⇒ b ⇔ c"],
      ["a <= b >= c != d +/- e", "a ≤ b ≥ c ≠ d ± e"],
      ["-> a->b (x>=5) я->ты", "→ a→b (x≥5) я→ты"],
      ["[[A]] -> **B** -> `C`", "[[A]] → **B** → `C`"],
    ],
    leaves: ["x<-5", "a ->> b <<- c", ">= a", "a |-> b"],
  },
  typos: {
    changes: [
      ["teh Teh TEH", "the The THE"],
      ["I didnt recieve it, becuase.", "I didn't receive it, because."],
      ["**wierd** (seperate) febuary", "**weird** (separate) February"],
      ["## Teh end", "## The end"],
    ],
    leaves: ["Tehran, its, cant, wont, were, colour, travelled", "téh", "my_teh"],
  },
  units: {
    changes: [
      ["2.5 km at 68°F", "*2,5 km* at 68°F (20°C)"],
      [
        "-40 °F, 32°F, 100.4°F, 31.99°F",
        "-40 °F (-40 °C), 32°F (0°C), 100.4°F (38.0°C), 31.99°F (-0.01°C)",
      ],
      ["12kg, 5 m/s, 20 m², 0.125 l.", "*12kg*, *5 m/s*, *20 m²*, *0,125 l*."],
      ["1.5-2.5 kg", "*1,5-2,5 kg*"],
      ["1.000 km", "*1.000 km*"],
      ["* 5 km and *so* 6 km", "* *5 km* and *so* *6 km*"],
      ["my_var is 2 * 5 km", "my_var is 2 * *5 km*"],
    ],
    leaves: [
      "*5 km* **a 5 km walk** _a 5 km walk_ ***a 5 km walk***",
      "[a 5 km walk](a)",
      "5 men, 5m, 5 in all, $5 m, 10 000 km, v1.2.3 kg, 5 kms",
      "60-70°F, 60 to 70°F, 1,200°F, A4°F",
      "# 5 km",
    ],
  },
  names: {
    changes: [
      ["grey harbour", "**Grey Harbour**"],
      ["Mara's boat, Old Tom. (C++)", "**Mara**'s boat, **Old Tom**. (**C++**)"],
      ["**bold** then Mara", "**bold** then **Mara**"],
    ],
    leaves: [
      "**Grey Harbour** **the Grey Harbour docks** *Mara* __Mara__",
      "[Grey Harbour](a) [see Mara]",
      "<td>Mara</td> <b>Old Tom</b>",
      "*Old\nMara and Tom*",
      "Marathon mara docs/Mara C++x",
      "# Grey Harbour",
    ],
  },
  cjk: {
    changes: [
      ["用Obsidian写了3篇，50%的PDFを読む", "用 Obsidian 写了 3 篇，50% 的 PDF を読む"],
      ["见【【潮汐a表】】和 ！【【图】】", "见[[潮汐a表]]和 ![[图]]"],
      ["＃＃ 标题", "## 标题"],
      ["》 引文", "> 引文"],
    ],
    leaves: [
      "中文 and 한국어Obsidian은 ＡＢ中",
      "`中a` #标签a [[笔记a]] $中a$",
      "【注【一】】《书》 名",
    ],
  },
  dates: { changes: [], leaves: ["then;today", ";todays", "`;today`"] },
};
