import type { Rule } from "../../rules/rule";
import { capitalsLogic } from "./capitals/logic";
import type { RuleLogic } from "./context";
import { chatMathLogic } from "./chat-math";
import { cjkLogic } from "./cjk";
import { datesLogic } from "./dates";
import { linkNamesLogic } from "./link-names";
import { mathLogic } from "./math/logic";
import { namesLogic } from "./names";
import { trackingLogic } from "./tracking";
import { typosLogic } from "./typos";
import { unitsLogic } from "./units";
import { typographyLogic } from "./typography/logic";

/** The logic of each pack that has any, by the pack's id and then the rule's. */
const logic: Record<string, Record<string, RuleLogic>> = {
  typography: typographyLogic,
  capitals: capitalsLogic,
  typos: typosLogic,
  units: unitsLogic,
  names: namesLogic,
  dates: datesLogic,
  tracking: trackingLogic,
  "link-names": linkNamesLogic,
  cjk: cjkLogic,
  math: mathLogic,
  "chat-math": chatMathLogic,
};

/** The logic that a rule runs, if it is a pack's and has any. */
export function logicOf({ builtIn }: Rule): RuleLogic | undefined {
  if (!builtIn) return undefined;
  const [pack = "", rule = ""] = builtIn.split("/");
  return logic[pack]?.[rule];
}
