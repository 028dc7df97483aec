import { hashOf } from "../../text/hash";
import { originalOf } from "../packs/catalog";
import { patternFields } from "../packs/pack";
import type { Rule } from "../rule";

/** Fields that the user may have changed, and that otherwise follow the pack. */
const followingFields = [
  "name",
  "description",
  "runsOn",
  "trigger",
  "skips",
  "sampleText",
  "sampleTitle",
] as const;

/**
 * The rules of version 1's packs, by the hash of their `patternFields`: the rule that each is now, and
 * the end of the hash of each of its `followingFields`.
 */
const released: Record<string, string> = {
  kg65z7hhd5: "typography/double-quotes djsv9v w7gjt1 ert6uo o5cs6o 9pgtg7 oct9wt e5ofky",
  a8u9vtlale: "typography/single-quotes 7qk5r4 hd4p7t ert6uo o5cs6o 9pgtg7 q3dvnj e5ofky",
  jvgs8rivjc: "typography/leading-apostrophe uyyq9e pse9z5 ert6uo mkpamr 9pgtg7 ywqfp0 e5ofky",
  "10cp1fggcf1": "typography/dashes evutk7 e8k83j ert6uo mkpamr 9pgtg7 rmv06z e5ofky",
  "5mz75zha9": "typography/ellipsis fs9tgl qbiv7g ert6uo mkpamr 9pgtg7 to88sm e5ofky",
  "3dkewrmpqr": "symbols/right-arrow k8poo9 ty97xj ert6uo mkpamr 9pgtg7 w72f7m e5ofky",
  jipycgewa9: "symbols/left-arrow slmkvc 6z028n ert6uo mkpamr 9pgtg7 lhonw8 e5ofky",
  x7qge07x5d: "symbols/two-way-arrow gqtdug 9mkm7q ert6uo mkpamr 9pgtg7 nofqep e5ofky",
  "11pz131u0xq": "symbols/double-arrow sod9cs d4916w ert6uo mkpamr 9pgtg7 tgcwul e5ofky",
  "13owkdz7zft": "symbols/two-way-double-arrow exk291 jtca52 ert6uo mkpamr 9pgtg7 s83y14 e5ofky",
  uvdqaw4u98: "symbols/at-most gbhbwz xbbk3x ert6uo mkpamr 9pgtg7 9pmud8 e5ofky",
  b3wajcxiha: "symbols/at-least w1rbec 0cdjkx ert6uo mkpamr 9pgtg7 a2qdw6 e5ofky",
  vrmciafz4h: "symbols/not-equal 2hmvg3 c69ucw ert6uo mkpamr 9pgtg7 01x4bo e5ofky",
  uk04iic6dl: "symbols/plus-minus 51x2df v58amt ert6uo mkpamr 9pgtg7 ykx3oj e5ofky",
  "8l899ba9a2": "symbols/symbols-on-tab qq7qoz ee724v ert6uo eyl008 9pgtg7 2dwhr9 e5ofky",
  "5ixpax46k3": "typos/typos 97lxlw ypd048 ert6uo mkpamr 9pgtg7 b5gx0x e5ofky",
  u2d6a229ih: "units/decimal-comma 1pq2ti 1xhd8b ert6uo mkpamr 9pgtg7 2p1jfv e5ofky",
  "13ppp6ghywo": "units/fahrenheit xyit8u jyg5x5 ert6uo mkpamr 9pgtg7 e2iifn e5ofky",
  qo54gaz1m1: "units/measures d0kh79 365yx4 ert6uo mkpamr i4qeuy 8pm2hv e5ofky",
  "179ta20w577": "names/bold-title ewpsyb qhdzz1 ert6uo mkpamr i4qeuy x3an3b alsbsu",
  afnhekymuk: "names/bold-names 6eoepe 97g4jn ert6uo mkpamr i4qeuy gra419 e5ofky",
  p91zg1msf8: "dates/today he171m hqa6b0 ert6uo mkpamr f6u9ny h9cjzt e5ofky",
  ycdp2yfinv: "dates/date 2gu6v9 4cbxev ert6uo mkpamr f6u9ny k3vy3m e5ofky",
  "16rmxi0zrtz": "dates/time x3k8y7 7y7dp7 ert6uo mkpamr f6u9ny o1lgqf e5ofky",
  "11su09g458x": "dates/now cdth1r gfy8gh ert6uo mkpamr f6u9ny kl4nk0 e5ofky",
  pcjz97t2e4: "dates/other-day s11vs7 4e04uf ert6uo mkpamr f6u9ny pushu5 e5ofky",
  bv2g46yj8c: "tracking/strip-tracking x8z6f7 0hmzvh jroivo mkpamr myr5zu 9xei5c e5ofky",
};

/** Version 1 copied a pack's logic into the user's data. This gives such a copy as today's pack rule. */
export function upgradedPackRule(rule: Rule): Rule | undefined {
  const known = released[hashOf(JSON.stringify(patternFields.map((field) => rule[field])))];
  const [builtIn = "", ...hashes] = known?.split(" ") ?? [];
  const original = originalOf({ builtIn });
  if (!original) return undefined;
  const changed = followingFields
    .filter((field, index) => hashOf(JSON.stringify(rule[field])).slice(-6) !== hashes[index])
    .map((field) => [field, rule[field]] as const);
  const { id, enabled, group, source, where, include, exclude } = rule;
  const own = {
    ...Object.fromEntries(changed),
    id,
    enabled,
    group,
    source,
    where,
    include,
    exclude,
  };
  return { ...rule, ...original, ...own };
}
