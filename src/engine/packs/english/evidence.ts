const wordsOf = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Frequent English words that are not frequent in another language. */
const english =
  wordsOf(`the and that this with you it its he she they them their there his our your my
  are were been be have has had not but from or if what which who when how why would could should can
  does did about just very some any out up get like than then because only these those now here too
  really think know said say going`);

/** Frequent words of other languages in Latin script that are not English words. */
const foreign =
  wordsOf(`der das und ist nicht ein eine einen einer den dem des zu mit von auf sich ich
  sie wir auch oder wird werden sind wenn kann bei nach aus wie le la les de du et est un une que qui
  dans sur vous nous je il elle ce cette ne au aux avec sont el los las una por para con del en se lo su
  sus como es esta este al di che della gli sono nel puoi em um uma os da dos na ao seu sua het een
  van niet te voor zijn ook op dat naar och att det som av og er til ikke har af kan ett eller inte
  ja ei ovat tai kun jest nie jak lub czy si ve bir bu ile az egy nem vagy cu sau pentru este amb els
  yang dan untuk ini itu dengan dari anda tidak saya ada ke ang ng mga sed ut cum quod`);

/**
 * How much more English than foreign a text is: its frequent English words, less those of other
 * languages and the words that have letters which English lacks.
 */
export function englishLead(text: string): number {
  let lead = 0;
  for (const [word] of text.matchAll(/\p{L}+/gu)) {
    const lower = word.toLowerCase();
    if (english.has(lower) || word === "I") lead++;
    // A name's accents say nothing of the sentence, and nor does an acronym.
    else if (
      /[^A-Za-z]/.test(word) ? word === lower : foreign.has(lower) && !/^.\p{Lu}/u.test(word)
    )
      lead--;
  }
  return lead;
}
