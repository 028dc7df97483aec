import type { RuleLogic } from "./context";
import { canEmphasise } from "./emphasis";

const fahrenheit: RuleLogic = (context) => ({
  replace(match) {
    const [before, after] = [context.before(match, 20), context.after(match, 20)];
    const isPartial = /[\p{L}\d.,/–-]$|\d (?:to|-|–) $/u.test(before) || /^[-–]\d/.test(after);
    const hasCelsius =
      /[°º]C[ (/=*_]*$/.test(before) || /^[ (/=*_]*[-−]?[\d.,]+ ?[°º]C/.test(after);
    if (isPartial || hasCelsius) return null;

    const [found, sign, whole, mark = ".", fraction = "", space = ""] = match.groups;
    const degrees = Number(`${sign ? "-" : ""}${whole}.${fraction}`);
    // Rounding twice turns -0 into 0.
    const celsius = Number((((degrees - 32) * 5) / 9).toFixed(fraction.length));
    const shown = celsius
      .toFixed(fraction.length)
      .replace(".", mark)
      .replace("-", sign || "-");
    return `${found} (${shown}${space}°C)`;
  },
});

const measures: RuleLogic = (context) => ({
  replace(match) {
    // The end of a version, a time, a price or `10 000 km`.
    const isPartial = /[\p{L}\p{Sc}\d.,:/^×–−-]$|\d\s$/u.test(context.before(match, 3));
    return isPartial || !canEmphasise(context, match) ? null : `*${match.groups[0]}*`;
  },
});

export const unitsLogic = { fahrenheit, measures };
