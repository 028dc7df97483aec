import { Engine } from "../engine/engine";
import { Forecaster } from "../engine/snippets/forecast";
import type { VaultNames } from "../engine/vault-names";
import { PackedEdits } from "../text/packed-edits";
import { Note } from "../markdown/note";
import { survey } from "../markdown/survey";
import type { Exception } from "../rules/exceptions";
import type { Rule } from "../rules/rule";
import { messageOf } from "../text/error-message";
import type { Input, JobName, NoteUpdate, Output, PassJob, Reply, Request } from "./protocol";
import { Sandbox } from "./sandbox";

type Handlers = { [Name in JobName]: (input: Input<Name>) => Output<Name> | Promise<Output<Name>> };

/** The buffers of a job's output that are transferred to the page, which is quicker than a copy. */
function buffersOf(job: JobName, output: unknown): Transferable[] {
  return job === "pass" ? [(output as Output<"pass">).edits.offsets.buffer] : [];
}

/** The worker's side of the protocol: gives a function that takes each request. */
export function serve(
  post: (reply: Reply, transfer?: Transferable[]) => void,
): (request: Request) => Promise<void> {
  const notes = new Map<number, Note>();
  let engine = new Engine([]);
  let forecaster = new Forecaster([]);
  let exceptions: readonly Exception[] = [];
  let vault: VaultNames | undefined;
  let sandbox: Sandbox | undefined;

  function noteAfter(update: NoteUpdate): Note {
    const note =
      "text" in update
        ? Note.of(update.text, update.parseMode)
        : update.changes.reduce((kept, edits) => kept?.apply(edits), notes.get(update.id));
    if (!note) throw new Error("The worker has no copy of this note.");
    if (update.id !== undefined) notes.set(update.id, note);
    return note;
  }

  function runPass(job: PassJob): Output<"pass"> {
    const { note: update, home: snapshot, report, timeLimit } = job;
    exceptions = job.exceptions ?? exceptions;
    vault = job.vault ?? vault;
    const pass = { ...job.pass, vault };
    if (sandbox) sandbox.timeLimit = timeLimit;
    const note = noteAfter(update);
    const home = snapshot && noteAfter(snapshot);
    if (report !== "nothing") {
      engine.prepare(note, pass, home);
      post({ rule: null });
    }
    const starts: [rule: string, at: number][] = [];
    const onRule = ({ id }: Rule): void => {
      post({ rule: id });
      starts.push([id, performance.now()]);
    };
    const { edits, ...outcome } = engine.run(note, pass, {
      functions: sandbox,
      exceptions,
      home,
      onRule: report === "rules" ? onRule : undefined,
    });
    const end = performance.now();
    // A pass that names its rules is looking for a fault, and a forecast's would be put down to the wrong one.
    if (edits.length === 0 && report !== "rules") {
      outcome.forecasts = forecaster.forecasts(note, job.pass, (next, nextPass, functions) =>
        engine.run(next, { ...nextPass, vault }, { functions, exceptions }),
      );
    }
    return {
      outcome,
      edits: PackedEdits.of(edits).packed,
      times: starts.map(([id, at], index) => [id, (starts[index + 1]?.[1] ?? end) - at]),
    };
  }

  const handlers: Handlers = {
    async sandbox(wasm) {
      try {
        const { unpack } = await import("./unpack");
        sandbox = await Sandbox.start(unpack(wasm).buffer);
        return null;
      } catch (error) {
        return messageOf(error);
      }
    },
    rules(rules) {
      sandbox?.forget();
      const faults = rules.flatMap(({ id, replaceAs, replace }) => {
        const cause = replaceAs === "function" && sandbox?.syntaxProblem(replace);
        return cause ? { rule: id, cause, pause: false } : [];
      });
      engine = new Engine(rules.filter(({ id }) => !faults.some(({ rule }) => rule === id)));
      forecaster = new Forecaster(rules);
      return faults;
    },
    pass: runPass,
    close: (id) => void notes.delete(id),
    survey: ({ note, offsets }) => survey(noteAfter(note), offsets),
    // A worker evaluates the modules below only if it is given their job, so one for typing starts sooner.
    import: async ({ input, fileName, included }) =>
      (await import("../rules/formats/read")).readImport(input, fileName, { sandbox, included }),
    importers: async () => (await import("../rules/formats/importers")).importerSummaries(),
    convert: async ({ html, options }) =>
      (await import("../convert/to-markdown/convert")).toMarkdown(html, options),
    joinLines: async (text) => (await import("../convert/plain-text/join-lines")).joinLines(text),
    csvToHtml: async (text) => (await import("../convert/plain-text/csv-table")).csvToHtml(text),
    render: async (job) => (await import("../convert/to-html/render")).toHtml(job),
    article: async (outline) => (await import("../clip/readability")).findArticle(outline),
  };

  return async ({ job, input }) => {
    try {
      const output = await handlers[job](input as never);
      post({ output }, buffersOf(job, output));
    } catch (error) {
      post({ error: messageOf(error) });
    }
  };
}
