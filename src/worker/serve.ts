import { gunzipSync } from "fflate";
import { findArticle } from "../clip/readability";
import { decodeBase64 } from "../text/base64";
import { toHtml } from "../convert/to-html/render";
import { toMarkdown } from "../convert/to-markdown/convert";
import { Engine } from "../engine/engine";
import { PackedEdits } from "../text/packed-edits";
import { Note } from "../markdown/note";
import { survey } from "../markdown/survey";
import { importerSummaries } from "../rules/formats/importers";
import { readImport } from "../rules/formats/read";
import type { Rule } from "../rules/rule";
import { messageOf } from "../text/error-message";
import type { Input, JobName, NoteUpdate, Output, PassJob, Reply, Request } from "./protocol";
import { Sandbox } from "./sandbox";

type Handlers = { [Name in JobName]: (input: Input<Name>) => Output<Name> | Promise<Output<Name>> };

/** `DecompressionStream` would do, but needs iOS 16.4. */
function unpackWasm(base64: string): ArrayBuffer {
  return gunzipSync(decodeBase64(base64)).slice().buffer;
}

/** What a job's output can hand over to the page, which is quicker than a copy. */
function buffersOf(job: JobName, output: unknown): Transferable[] {
  return job === "pass" ? [(output as Output<"pass">).edits.offsets.buffer] : [];
}

/** The worker's side of the protocol: gives a function that takes each request. */
export function serve(
  post: (reply: Reply, transfer?: Transferable[]) => void,
): (request: Request) => Promise<void> {
  const notes = new Map<number, Note>();
  let engine = new Engine([]);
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

  function runPass({ note: update, pass, home: snapshot, report }: PassJob): Output<"pass"> {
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
      home,
      onRule: report === "rules" ? onRule : undefined,
    });
    const end = performance.now();
    return {
      outcome,
      edits: PackedEdits.of(edits).packed,
      times: starts.map(([id, at], index) => [id, (starts[index + 1]?.[1] ?? end) - at]),
    };
  }

  const handlers: Handlers = {
    async sandbox(wasm) {
      try {
        sandbox = await Sandbox.start(unpackWasm(wasm));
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
      return faults;
    },
    pass: runPass,
    close: (id) => void notes.delete(id),
    import: ({ input, fileName, included }) => readImport(input, fileName, { sandbox, included }),
    importers: importerSummaries,
    survey: ({ note, offsets }) => survey(noteAfter(note), offsets),
    convert: ({ html, options }) => toMarkdown(html, options),
    render: toHtml,
    article: findArticle,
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
