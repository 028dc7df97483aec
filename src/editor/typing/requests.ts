import { emptyOutcome, type Outcome, type Pass } from "../../engine/pass";
import { isRuleFile } from "../../rules/rule-file-links";
import { messageOf } from "../../text/error-message";
import type { EditorRuntime } from "../host";
import { readClipboard } from "../snippets/clipboard";
import { Forecasts } from "../snippets/forecasts";
import type { DocMirror } from "./mirror";

/** Gets the outcomes of one editor's passes: from the worker, or from what it has foreseen. */
export class PassRequests {
  private forecasts: Forecasts | undefined;

  constructor(
    private readonly runtime: EditorRuntime,
    private readonly mirror: DocMirror,
  ) {}

  /** Never fails: the user has been told whatever they can act on, and the text stays as it was typed. */
  async outcomeOf(pass: Pass): Promise<Outcome> {
    const { runtime } = this;
    if (isRuleFile(runtime.settings, pass.file?.path ?? null)) return emptyOutcome();
    if (runtime.catchUp) await runtime.catchUp();
    const { doc } = this.mirror;
    const { settings, rules } = runtime;
    const outcome = this.forecasts?.outcomeOf(pass, doc, runtime) ?? (await this.run(pass));
    this.forecasts =
      outcome.forecasts && new Forecasts(outcome.forecasts, doc, { settings, rules });
    return outcome.needsClipboard ? this.runWithClipboard(pass) : outcome;
  }

  private run(pass: Pass): Promise<Outcome> {
    return this.runtime.typing.run(this.runtime.rules, this.mirror, pass).catch(emptyOutcome);
  }

  private async runWithClipboard(pass: Pass): Promise<Outcome> {
    try {
      return await this.run({ ...pass, clipboard: await readClipboard() });
    } catch (error) {
      this.runtime.host.notify(
        `A rule needs the clipboard, which could not be read (${messageOf(error)}).`,
      );
      return emptyOutcome();
    }
  }
}
