/** What a page offers for its title. */
export interface TitleSources {
  /** In the order of preference. */
  titles: readonly string[];
  /** The texts of its main headings, and its headline in JSON-LD. */
  headlines: readonly string[];
  /** What the site calls itself. */
  siteNames: readonly string[];
  host: string;
}

const longestSiteName = 40;
const separator = / (?:[|\-–—·•/»«:]|::) |｜/g;

/** A text's letters and digits, for comparing it however it is punctuated. */
function letters(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Each way to part a title in two at a separator, from the left. */
function splits(title: string): [head: string, tail: string][] {
  return Array.from(title.matchAll(separator), ({ 0: mark, index }) => [
    title.slice(0, index),
    title.slice(index + mark.length),
  ]);
}

/** The page's own title, without the site's name. A part is cut only where the page shows what it is. */
export function pageTitle({
  titles,
  headlines,
  siteNames,
  host,
}: TitleSources): string | undefined {
  const labels = host
    .split(".")
    .slice(0, -1)
    .filter((label) => label.length > 2 && label !== "www");
  const endings = titles.flatMap(
    (title) =>
      splits(title)
        .filter(([head, tail]) => head.length > tail.length)
        .at(-1)?.[1] ?? [],
  );
  const names = [...siteNames, ...labels, ...endings.filter((ending) => titles.includes(ending))]
    .filter((name) => name.length <= longestSiteName)
    .map(letters)
    .filter(Boolean);
  const isSite = (part: string): boolean =>
    part.length <= longestSiteName &&
    part.search(separator) < 0 &&
    names.some((name) => letters(part).startsWith(name));
  const isSiteAlone = (text: string): boolean => names.includes(letters(text));
  const isHeadline = (part: string): boolean =>
    !isSiteAlone(part) && headlines.some((headline) => letters(headline) === letters(part));

  const title = titles.find((each) => !isSiteAlone(each)) ?? titles[0];
  if (!title || isHeadline(title)) return title;
  const parted = splits(title);
  const [first, last] = [parted[0], parted.at(-1)];
  if (!first || !last) return title;
  // A site's name can be a main heading too, but is seldom the longer part.
  const headline =
    parted
      .filter(
        ([head, tail]) => isHeadline(head) && (head.length >= tail.length || !isHeadline(tail)),
      )
      .pop()?.[0] ??
    parted.find(([head, tail]) => isHeadline(tail) && tail.length > head.length)?.[1];
  if (headline) return headline;
  // A dash is often a title's own, but a bar is not.
  const afterBar =
    title.endsWith(` | ${last[1]}`) && last[1].length < Math.min(last[0].length, longestSiteName);
  if (isSite(last[1]) || afterBar) return last[0];
  return isSiteAlone(first[0]) ? first[1] : title;
}
