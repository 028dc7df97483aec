const romanDigits: Partial<Record<string, number>> = { i: 1, v: 5, x: 10, l: 50 };

/** The letters that lists count with, each script's in order. */
const alphabets = [
  "abcdefghijklmnopqrstuvwxyz",
  "абвгдежзиклмнопрстуфхцчшщ",
  "αβγδεζηθικλμνξοπρστυφχψω",
  "אבגדהוזחטי",
  "أبتثجحخدذر",
  "一二三四五六七八九十",
  "甲乙丙丁戊己庚辛壬癸",
  "アイウエオカキクケコ",
  "가나다라마바사아자차",
];

/**
 * The value of a list's marker: `3.`, `1.2`, `(c)`, `iv.`, `Part II.`, `③` or `三、`. Undefined for a
 * bullet, which in a symbol font is a bare letter.
 */
export function numberIn(marker: string): number | undefined {
  const digits = /(\d{1,9})\D{0,3}$/.exec(withPlainDigits(marker))?.[1];
  if (digits) return Number(digits);
  const letters = lettersIn(marker);
  if (!letters) return undefined;
  if (/^(i|[ivxl]{2,})$/.test(letters)) return romanValue(letters);
  return Math.max(1, ...alphabets.map((alphabet) => alphabet.indexOf(letters) + 1));
}

/** A letter such as `i` or `v` has two values, so only an alphabet's first surely starts a list anew. */
export function isLaterLetter(marker: string): boolean {
  const letters = lettersIn(marker);
  return !!letters && !alphabets.some((alphabet) => alphabet[0] === letters);
}

function lettersIn(marker: string): string | undefined {
  return /(?:^|[(\s])(\p{L}{1,6})[-.):、]$/u.exec(marker.normalize("NFKC"))?.[1]?.toLowerCase();
}

/** Both sets of Arabic digits start at a multiple of 16. */
function withPlainDigits(marker: string): string {
  return marker.normalize("NFKC").replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

function romanValue(numeral: string): number {
  const values = [...numeral].map((digit) => romanDigits[digit] ?? 0);
  return values.reduce(
    (sum, value, index) => sum + (value < (values[index + 1] ?? 0) ? -value : value),
    0,
  );
}
