import type { Rule } from "../rule";
import type { Pack } from "./pack";
import { inProse, skipsExcept } from "./prose";

/** `m`, `g` and `l` need their space: `5m` may be minutes or millions. `in` is a word. */
const unit = String.raw`(?:[ \u00a0]?(?:km/h|mph|km|cm|mm|kg|mg|ml|mL|kWh|kW|kHz|Hz|ft|lbs?|oz)|[ \u00a0](?:m/s|m|g|l|L))[²³]?(?![\p{L}\p{N}/'’-]|\.\p{L})`;

function unitRules(): Partial<Rule>[] {
  const rules: Partial<Rule>[] = [
    {
      id: "decimal-comma",
      name: "Decimal comma",
      description:
        "2.5 km becomes 2,5 km. It needs a unit, so versions and dates stay, and so does 1.000 km.",
      find: String.raw`(^|[ \t(*~≈–−-])(0(?=\.)|\d+(?!\.\d{3}\D))\.(\d+)(?=(?:(?:[-–]| to )[\d.,]+)?${unit})`,
      replace: "$1$2,$3",
      sampleText: "Version 2.5 weighs 2.5 kg.",
    },
    {
      id: "fahrenheit",
      name: "Fahrenheit to Celsius",
      description: "Adds the temperature in °C after one in °F.",
      find: String.raw`([-−]?)(\d+)(?:([.,])(\d\d?))?( ?)[°º]F\b`,
      sampleText: "Bake at 350°F. A fever starts at 100.4 °F.",
    },
    {
      id: "measures",
      name: "Measures in italics",
      description: "Emphasises a number with its unit, unless it is already in bold or italics.",
      find: String.raw`\d+(?:[.,]\d+)?(?:[-–]\d+(?:[.,]\d+)?)?${unit}`,
      skips: skipsExcept(),
      sampleText: "We walked 12 km with **a 9 kg pack**.",
    },
  ];
  return rules.map(inProse);
}

export const units: Pack = {
  id: "units",
  name: "Units and conversions",
  description: "Adds °C after °F, and writes measures in italics with a decimal comma.",
  example: "2.5 km at 68°F → *2,5 km* at 68°F (20°C)",
  hasParts: true,
  stage: "emphasis",
  rules: unitRules,
};
