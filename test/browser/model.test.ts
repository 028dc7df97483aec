import fc from "fast-check";
import { expect, test } from "vitest";
import { coded, word } from "../engine/running";
import { seeded } from "../seeded";
import { open, type OpenApp } from "./harness";

/** A stretch of a note, as the texts that it may be. Only a race gives it more than one. */
type Stretch = string[];

/** Two notes that grow at their ends. `racing` holds the other outcome of all that is under way. */
class Model {
  readonly notes: Record<string, Stretch[]> = { "Note.md": [], "Other.md": [] };
  path = "Note.md";
  racing: { stretch: Stretch; dropped: string; failed: string }[] = [];

  add(text: string, dropped = text, failed = text): void {
    const stretch = [text];
    this.notes[this.path].push(stretch);
    this.racing.push({ stretch, dropped, failed });
  }

  allow(outcome: "dropped" | "failed"): void {
    for (const race of this.racing) race.stretch.push(race[outcome]);
  }

  get pattern(): RegExp {
    return new RegExp(
      `^${this.notes[this.path].map((texts) => `(?:${texts.join("|")})`).join("")}‸$`,
    );
  }
}

async function settle(app: OpenApp, model: Model) {
  await app.workers.quiet();
  await expect.poll(() => app.text()).toMatch(model.pattern);
  model.racing = [];
}

const typing = (keys: string, result: string) => async (app: OpenApp, model: Model) => {
  await app.type(keys);
  model.add(result, keys);
};

const actions: Record<string, (app: OpenApp, model: Model) => Promise<unknown>> = {
  settle,
  typeTypo: typing("teh ", "the "),
  typeLine: typing("ho\n", "HO\n"),
  typeProse: typing("tehran ", "tehran "),
  async pasteHtml(app, model) {
    await app.paste({ html: "<p><mark>teh</mark>;</p>", text: "teh;" });
    model.add("==teh==;", "", "teh;");
  },
  async pasteText(app, model) {
    await app.paste("teh ");
    model.add("teh ");
  },
  async undoReplacement(app, model) {
    await settle(app, model);
    await typing("teh ", "the ")(app, model);
    await settle(app, model);
    await app.undo();
    model.notes[model.path].splice(-1, 1, ["teh "]);
  },
  async editFromOutside(app, model) {
    // An empty note's start is also its end.
    await typing("a ", "a ")(app, model);
    await app.page.evaluate(() =>
      window.host.view.dispatch({ changes: { from: 0, insert: "teh\n" }, userEvent: "set" }),
    );
    model.notes[model.path].unshift(["teh\n"]);
  },
  async switchFile(app, model) {
    model.allow("dropped");
    model.racing = [];
    model.path = model.path === "Note.md" ? "Other.md" : "Note.md";
    await app.openNote(model.path);
  },
  async killWorkers(app, model) {
    model.allow("failed");
    await app.workers.kill({ error: true });
    await settle(app, model);
  },
  slowWorkers: (app) => app.workers.delay(25),
  fastWorkers: (app) => app.workers.delay(0),
};

test("random typing, pasting, undo, outside edits, file switches and kills agree with a model", async () => {
  const rules = [word("teh", "the"), coded(/\bho\b/, "(o) => o.original.toUpperCase()")];
  const script = fc.array(fc.constantFrom(...Object.keys(actions)), {
    minLength: 40,
    maxLength: 40,
  });
  const property = fc.asyncProperty(script, async (names) => {
    const app = await open({ rules, files: { "Other.md": "" } });
    const model = new Model();
    for (const name of ["typeTypo", "settle", ...names, "settle", "switchFile", "settle"]) {
      await actions[name](app, model);
    }
    expect((await app.notices()).filter((notice) => /rule/i.test(notice))).toEqual([]);
    await app.close();
  });
  await fc.assert(property, { ...seeded(2), endOnFailure: true });
});
