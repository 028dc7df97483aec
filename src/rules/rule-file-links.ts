import { isFields, isList, isText } from "./fields";
import type { RuleFileLink, Settings } from "./settings";

/** The stored links, or `undefined` if the value is not a list of them. */
export function readLinks(value: unknown): RuleFileLink[] | undefined {
  if (!isList(value)) return undefined;
  const links = new Map<string, RuleFileLink>();
  for (const link of value) {
    if (!isFields(link) || !isText(link.path) || !isInVault(link.path)) return undefined;
    links.set(link.path, { ...link, path: link.path, enabled: link.enabled !== false });
  }
  return [...links.values()];
}

function isInVault(path: string): boolean {
  return path.split(/[/\\]/).every((part) => part !== "" && part !== "..");
}

/** Whether a note is a rule file. No rule runs in one, or a trigger could not be typed there. */
export function isRuleFile({ ruleFiles }: Settings, path: string | null): boolean {
  return ruleFiles.some((link) => link.path === path);
}

type Change = (settings: Settings) => Settings;

export function linkFile(path: string): Change {
  return (settings) =>
    isRuleFile(settings, path)
      ? settings
      : { ...settings, ruleFiles: [...settings.ruleFiles, { path, enabled: true }] };
}

export function unlinkFile(path: string): Change {
  return (settings) => ({
    ...settings,
    ruleFiles: settings.ruleFiles.filter((link) => link.path !== path),
  });
}

export function switchFile(path: string, enabled: boolean): Change {
  return (settings) => ({
    ...settings,
    ruleFiles: settings.ruleFiles.map((link) => (link.path === path ? { ...link, enabled } : link)),
  });
}

/** Where `path` is once the file or folder `from` is renamed `to`. */
export function pathAfterRename(path: string, from: string, to: string): string {
  return path === from || path.startsWith(`${from}/`) ? to + path.slice(from.length) : path;
}

export function followRename(from: string, to: string): Change {
  return (settings) => {
    const { ruleFiles } = settings;
    const moved = ruleFiles.map((link) => ({
      ...link,
      path: pathAfterRename(link.path, from, to),
    }));
    if (moved.every(({ path }, index) => path === ruleFiles[index]?.path)) return settings;
    return {
      ...settings,
      ruleFiles: [...new Map(moved.map((link) => [link.path, link])).values()],
    };
  };
}
