import { tokenize } from "../../text/regex-syntax";
import { quotePlaceholders } from "../placeholders";
import type { GroupReference, TemplatePart } from "../template";
import { groupsOrNone, literalPattern } from "./compose";
import type { Draft } from "./drafts";

/** What must be on one side of the caret. */
export interface Side {
  source: string;
  isRegex: boolean;
}

/**
 * A match on both sides of the caret, for tools that number each side's groups by itself. It gives a
 * rule's `find` and `after`, and what each of those groups is called there.
 */
export class CaretPattern {
  readonly leftGroups: number;
  readonly rightGroups: number;
  private readonly left: string;
  private readonly right: string;

  /** With `captures`, each regex side is a group of its own, so that a template can write it whole. */
  constructor(
    private readonly sides: [left: Side, right: Side],
    private readonly flags = "",
    private readonly captures = false,
  ) {
    const [left, right] = sides;
    // A closing `$` meant the caret, and so did an opening `^` on the right.
    this.left = patternOf(left, (tokens) => (tokens.at(-1) === "$" ? tokens.slice(0, -1) : tokens));
    this.right = patternOf(right, (tokens) => (tokens[0] === "^" ? tokens.slice(1) : tokens));
    this.leftGroups = groupsOrNone(this.left, flags).count;
    this.rightGroups = groupsOrNone(this.right, flags).count;
  }

  get fields(): Draft {
    const [left, right] = this.sides;
    if (!left.isRegex && !right.isRegex) {
      const [find, after] = [left.source, right.source].map(quotePlaceholders);
      return { findAs: "text", find, after };
    }
    const write = (side: Side, source: string): string =>
      quotePlaceholders(this.isCaptured(side) ? asGroup(source) : source);
    return {
      findAs: "regex",
      find: write(left, this.left),
      after: write(right, this.right),
      flags: this.flags,
    };
  }

  /** A group of the left side, or with 0 all of it. */
  leftPart(group: number): TemplatePart {
    const [left] = this.sides;
    return group === 0 && !left.isRegex ? left.source : { group: group + this.leftShift };
  }

  rightPart(group: number): string | GroupReference {
    const [, right] = this.sides;
    const isLiteral = group === 0 && !(right.isRegex && right.source);
    return isLiteral ? right.source : { group: group + this.rightShift };
  }

  private isCaptured({ isRegex }: Side): boolean {
    return this.captures && isRegex && this.sides[1].source !== "";
  }

  private get leftShift(): number {
    return Number(this.isCaptured(this.sides[0]));
  }

  private get rightShift(): number {
    return this.leftShift + this.leftGroups + Number(this.isCaptured(this.sides[1]));
  }
}

function patternOf({ source, isRegex }: Side, trim: (tokens: string[]) => string[]): string {
  return isRegex ? trim(tokenize(source, "")).join("") : literalPattern(source);
}

/** The regex in a group, which moves its own groups up by one. */
function asGroup(source: string): string {
  const tokens = tokenize(source, "").map((token) =>
    /^\\[1-9]\d*$/.test(token) ? `\\${Number(token.slice(1)) + 1}` : token,
  );
  return `(${tokens.join("")})`;
}
