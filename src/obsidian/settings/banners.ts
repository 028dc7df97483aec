import { counted } from "../../text/counted";
import { ownFormat } from "../../rules/formats/stored";
import { describeFileFault } from "../../runtime/rule-files/rule-file";
import type { PluginContext } from "../context";
import { type Action, addBanners, type Banner } from "./controls";
import { Question } from "./dialog";
import { panelRow } from "./page";
import { unfinishedEdits } from "./rule/editor";
import { findOtherPlugins } from "./transfer/other-plugins";

function startOver(context: PluginContext): void {
  const { store } = context;
  const text = `This writes the settings that you see, with ${counted(store.settings.rules.length, "rule")}, over data.json. Its copy is kept. If you use Sync, your other devices get the new file too.`;
  new Question(context, "Start over?", text, [
    { title: "Cancel" },
    { title: "Start over", style: "mod-warning", run: () => store.startOver() },
  ]).open();
}

function storageProblem(context: PluginContext): Banner[] {
  const { store } = context;
  if (!store.problem) return [];
  const retry = async (): Promise<void> => {
    await store.load();
    await store.save();
  };
  const actions: Action[] = [{ title: store.readOnly ? "Check again" : "Save now", run: retry }];
  if (store.canStartOver) actions.push({ title: "Start over…", run: () => startOver(context) });
  return [{ tone: "error", text: store.problem, actions }];
}

function storageReport({ store }: PluginContext): Banner[] {
  if (!store.report) return [];
  const { format, notes, skipped } = store.report;
  const what =
    format === ownFormat
      ? "Parts of data.json could not be taken as they were."
      : `These rules were read from a data.json of ${format}.`;
  const sequel = store.readOnly
    ? ""
    : " Your next edit saves it anew, and keeps a copy of the old file.";
  const details = [...skipped.map(({ what, why }) => `${what}: ${why}`), ...notes];
  return [{ tone: "info", text: what + sequel, details }];
}

function ruleFileFaults({ store, ruleFiles }: PluginContext): Banner[] {
  return store.settings.ruleFiles.flatMap(({ path, enabled }): Banner[] => {
    const file = ruleFiles.get(path);
    return enabled && file?.fault ? [{ tone: "warning", text: describeFileFault(path, file) }] : [];
  });
}

/** Whatever keeps rules from being saved or run, most serious first. */
function problems(context: PluginContext): Banner[] {
  const { runtime } = context;
  const paused: Banner = {
    tone: "warning",
    text: "Live Replace is paused. Typing and pastes are left as they are.",
    actions: [{ title: "Resume", run: () => runtime.setPaused(false) }],
  };
  return [
    ...storageProblem(context),
    ...ruleFileFaults(context),
    ...[...runtime.outages.values()].map((text): Banner => ({ tone: "error", text })),
    ...(runtime.paused ? [paused] : []),
    ...storageReport(context),
  ];
}

/** What the user must know before all else, above every page. It is hidden while there is nothing. */
export const bannersRow = panelRow({ name: "Warnings" }, (el, context) => {
  const show = addBanners(el);
  let aboutOtherPlugins = (): Banner[] => [];
  const refresh = (): void => {
    const banners = [
      ...problems(context),
      ...unfinishedEdits(context, refresh),
      ...aboutOtherPlugins(),
    ];
    el.toggle(banners.length > 0);
    show(banners);
  };
  void findOtherPlugins(context, refresh).then((banners) => {
    aboutOtherPlugins = banners;
    refresh();
  });
  return { refresh };
});
