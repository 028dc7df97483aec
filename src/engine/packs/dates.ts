import { formatDate } from "../date";
import type { RuleLogic } from "./context";

const week = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];
const daysAway: Record<string, number> = { yesterday: -1, tomorrow: 1 };

const otherDay: RuleLogic = ({ facts }) => ({
  replace({ groups }) {
    const word = groups[1]?.toLowerCase() ?? "";
    const date = new Date(facts.now);
    const untilNext = (week.indexOf(word) - date.getDay() + 7) % 7 || 7;
    const days = week.includes(word) ? untilNext : daysAway[word];
    if (days === undefined) return null;
    date.setDate(date.getDate() + days);
    return formatDate(date, "YYYY-MM-DD");
  },
});

export const datesLogic = { "other-day": otherDay };
