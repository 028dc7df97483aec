// Runs in the page: what the plugin is measured against.
import TurndownService from "turndown";
import { gfm } from "turndown-plugin-gfm";

/** A plain whole-note rescan: normalise everything, and run every rule. It skips nothing. */
function rescan(text, rules) {
  const normalized = text.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
  const changes = [];
  for (const { find, flags = "", replace, replaceAs } of rules) {
    const transform = replaceAs === "function" ? new Function(`return ${replace}`)() : null;
    for (const match of normalized.matchAll(new RegExp(find, `${flags}g`))) {
      const insert =
        transform?.({ original: match[0], match }) ?? replace.replaceAll("$&", match[0]);
      changes.push({ from: match.index, to: match.index + match[0].length, insert });
    }
  }
  return changes;
}

function joined(text, changes) {
  const parts = changes.map(
    ({ from, insert }, at) => text.slice(changes[at - 1]?.to, from) + insert,
  );
  return { from: 0, to: changes.at(-1).to, insert: parts.join("") };
}

function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

window.baselines = {
  /** Milliseconds to rescan the open note and, if `apply` says how, to make the changes. */
  rescan(rules, apply) {
    const { view } = window.host;
    return timed(() => {
      const text = view.state.doc.toString();
      const changes = rescan(text, rules);
      if (apply) view.dispatch({ changes: apply === "joined" ? joined(text, changes) : changes });
    });
  },
  turndown: (html) => timed(() => new TurndownService().use(gfm).turndown(html)),
};
