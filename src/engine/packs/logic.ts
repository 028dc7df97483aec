import type { Rule } from "../../rules/rule";
import { capitalsLogic } from "./capitals/logic";
import type { RuleLogic } from "./context";
import { typographyLogic } from "./typography/logic";

/** The logic of each pack that has any, by the pack's id and then the rule's. */
const logic: Record<string, Record<string, RuleLogic>> = {
  typography: typographyLogic,
  capitals: capitalsLogic,
};

/** The logic that a rule runs, if it is a pack's and has any. */
export function logicOf({ builtIn }: Rule): RuleLogic | undefined {
  if (!builtIn) return undefined;
  const [pack = "", rule = ""] = builtIn.split("/");
  return logic[pack]?.[rule];
}
