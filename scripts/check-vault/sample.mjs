// The single changes between two texts, and a seeded sample of them for a reader to judge.
import { createHash } from "node:crypto";

/** How far ahead, in words of both texts together, the texts are searched for a place where they agree. */
const reach = 60;
const context = 100;

/** Splits at spaces. Each character of a script that has none is a word. */
const wordsOf = (text) =>
  text.match(/\s|[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|[^\s\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]+/gu) ??
  [];

/** The fewest words to pass over in each text for them to agree again, in more than a space. */
function wordsToSkip(old, now, i, j) {
  const agree = (a, b) => old[a] === now[b] && (old[a] !== " " || old[a + 1] === now[b + 1]);
  for (let total = 1; total <= reach; total++) {
    for (let removed = 0; removed <= total; removed++)
      if (agree(i + removed, j + total - removed)) return [removed, total - removed];
  }
  return [reach, reach];
}

const markCount = (words) => words.join("").match(/\*+/g)?.length ?? 0;

/** The words of the change at a place. One that opens emphasis goes on to where that is closed. */
function extentOfChange(old, now, i, j) {
  const first = wordsToSkip(old, now, i, j);
  let [a, b] = [i + first[0], j + first[1]];
  while ((markCount(now.slice(j, b)) - markCount(old.slice(i, a))) % 2 !== 0) {
    if (a >= old.length || old[a] === "\n") return first;
    const [removed, added] = old[a] === now[b] ? [1, 1] : wordsToSkip(old, now, a, b);
    [a, b] = [a + removed, b + added];
  }
  return [a - i, b - j];
}

/** The text before a range and after it, within its line. */
function around(text, from, length) {
  const lead = text.slice(Math.max(0, from - context), from).split("\n");
  const rest = text.slice(from + length, from + length + context).split(/\r?\n/);
  return [lead.at(-1), rest[0]];
}

/** Each run of changed words: marked `[-old-]{+new+}` in its old line, and as the new line reads. */
export function changesIn(file, before, after) {
  const [old, now] = [wordsOf(before), wordsOf(after)];
  const changes = [];
  for (let i = 0, j = 0, offset = 0, newOffset = 0, line = 1; i < old.length || j < now.length;) {
    const same = old[i] === now[j];
    const [removed, added] = same ? [1, 1] : extentOfChange(old, now, i, j);
    const text = old.slice(i, i + removed).join("");
    const written = now.slice(j, j + added).join("");
    if (!same) {
      const [lead, rest] = around(before, offset, text.length);
      const result = around(after, newOffset, written.length).join(written);
      const marked = `[-${text}-]{+${written}+}`;
      changes.push({ place: `${file}:${line}`, offset, excerpt: lead + marked + rest, result });
    }
    [i, j, offset] = [i + removed, j + added, offset + text.length];
    newOffset += written.length;
    line += text.split("\n").length - 1;
  }
  return changes;
}

/** `count` of the changes, each as likely as any other. The same seed gives the same ones. */
export function sampleOf(changes, count, seed) {
  const rank = ({ place, offset }) =>
    createHash("sha1").update(`${seed} ${place} ${offset}`).digest("hex");
  const ranked = count > 0 ? changes.map((change) => ({ change, rank: rank(change) })) : [];
  ranked.sort((a, b) => (a.rank < b.rank ? -1 : 1));
  return ranked.slice(0, count).map(({ change }) => change);
}
