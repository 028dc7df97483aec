import { ChangeSet, type Text } from "@codemirror/state";
import type { Outcome, Pass } from "../../engine/pass";
import type { Forecast } from "../../engine/snippets/forecast";
import { same } from "../../rules/same";
import type { EditorRuntime } from "../host";

type Configuration = Pick<EditorRuntime, "settings" | "rules">;

/** A template may hold the time, so a forecast is not kept for long. In milliseconds. */
const lifetime = 1_000;

/** The worker's answers for the keys that may come next. */
export class Forecasts {
  private readonly madeAt = Date.now();

  /** They were made for `doc`, under that `configuration`. */
  constructor(
    private readonly list: readonly Forecast[],
    private readonly doc: Text,
    private readonly configuration: Configuration,
  ) {}

  /** The outcome of a pass over `doc`, if just that pass was foreseen. */
  outcomeOf(pass: Pass, doc: Text, { settings, rules }: Configuration): Outcome | undefined {
    const forecast = this.list.find(({ typed }) => typed.insert === pass.keystroke?.text);
    const sameRules =
      settings === this.configuration.settings && rules === this.configuration.rules;
    if (!forecast || !sameRules || Date.now() - this.madeAt > lifetime) return undefined;
    const foreseen =
      same(forecast.pass, pass) &&
      ChangeSet.of(forecast.typed, this.doc.length).apply(this.doc).eq(doc);
    return foreseen ? forecast.outcome : undefined;
  }
}
