/** One spelling for all the letter cases of a text. Accents still count. */
export function caseless(text: string): string {
  return text
    .normalize("NFC")
    .toLowerCase()
    .replace(/i\u0307|ı/g, "i")
    .replaceAll("ς", "σ");
}
