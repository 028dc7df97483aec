// Resolves links as Obsidian and GitHub do. It shares no code with the plugin, whose work it checks.
import path from "node:path/posix";

const withoutCode = (text) => text.replace(/^([ >\t]*)(`{3,}|~{3,})[^]*?^[ >\t]*\2/gm, "");

const obsidianName = (heading) =>
  heading
    .replace(/[!"#$%&()*+,.:;<=>?@^`{|}~/[\]\\]/g, " ")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();

const gitHubAnchor = (heading) =>
  heading
    .replace(/\]\([^)]*\)|<[^>]*>/g, "")
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");

function anchorsOf(text) {
  const prose = withoutCode(text);
  const headings = [...prose.matchAll(/^[ >]*#{1,6}[ \t]+(.*)|^(\S.*)\r?\n(?:=+|-{2,})[ \t]*$/gm)];
  const titles = headings.map(([, marked, underlined]) => marked ?? underlined);
  const blocks = [...prose.matchAll(/(?:^|\s)(\^[\w-]+)[ \t]*$/gm)].map(([, id]) => id);
  return new Set([...titles.map(obsidianName), ...titles.map(gitHubAnchor), ...blocks]);
}

function decoded(address) {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

function linksOf(file, text) {
  if (file.endsWith(".canvas")) {
    const { nodes = [] } = JSON.parse(text || "{}");
    return nodes.flatMap((node) =>
      node.file ? node.file + (node.subpath ?? "") : linksOf("", node.text ?? ""),
    );
  }
  const wikilinks = [...text.matchAll(/\[\[(.+?)(?:\\?\|.*?)?\]\]/g)].map(([, target]) => target);
  const addresses = [
    ...text.matchAll(/\]\(<([^>]*)>|\]\(((?:[^\s()]|\(\S*?\))+)|^\[.*?\]: (\S+)/gm),
  ];
  return [...wikilinks, ...addresses.map((match) => decoded(match[1] ?? match[2] ?? match[3]))];
}

/** For each file, the links in it that lead to a file of the vault, and to each heading or block named. */
function resolvingLinks(files) {
  const byName = new Map();
  for (const file of files.keys()) {
    const name = path.basename(file).toLowerCase();
    byName.set(name, [...(byName.get(name) ?? []), file]);
  }
  const anchors = new Map();
  const has = (file, part) => {
    if (!anchors.has(file)) anchors.set(file, anchorsOf(files.get(file)));
    const names = [obsidianName(part), part.toLowerCase().replace(/-\d+$/, ""), part];
    return names.some((name) => anchors.get(file).has(name));
  };
  const targetOf = (linked, source) => {
    if (linked === "") return source;
    const name = (/\.(md|canvas)$/.test(linked) ? linked : `${linked}.md`).toLowerCase();
    const namesakes = byName.get(path.basename(name)) ?? [];
    const beside = path.join(path.dirname(source).toLowerCase(), name);
    const tests = [(file) => file === beside, (file) => `/${file}`.endsWith(path.join("/", name))];
    return tests.flatMap((test) => namesakes.filter((file) => test(file.toLowerCase())))[0];
  };
  const resolves = (link, source) => {
    const [linked, ...parts] = link.split("#");
    const target = targetOf(linked.trim(), source);
    return target !== undefined && parts.filter(Boolean).every((part) => has(target, part));
  };
  const each = [...files].map(([file, text]) => [
    file,
    linksOf(file, text).filter((link) => resolves(link, file)),
  ]);
  return new Map(each);
}

/** How many links resolve in the files `before`, and which of them do not in the files `after`. */
export function brokenLinks(before, after) {
  const [was, is] = [resolvingLinks(before), resolvingLinks(after)];
  const broken = [...was].flatMap(([file, links]) => {
    const left = new Set(is.get(file));
    return links.filter((link) => !left.has(link)).map((link) => `${file}: broken link ${link}`);
  });
  return { resolving: [...was.values()].reduce((sum, { length }) => sum + length, 0), broken };
}
