import { wordSet } from "../word-set";

/**
 * Abbreviations that are no common word in any of these languages. They count in every note, since
 * a note often quotes another language or does not state its own. Single letters and those without
 * a vowel (`Mr.`, `bzw.`, `стр.`) are known by their shape, and are not listed.
 */
const anywhere = wordSet(
  [
    // English and Latin
    `abbr abbrev acad accel addr adj adm adv al alt amer anon appx approx appt apr apt arr
    assn assoc asst attn attrib aug auth ave avg bibl biol bros ca cal calif capt cca chap chem
    cit co col coll comp conj coord corp dec def dep depr dept diag diam dict dir dist div doz ea
    ed edn eds eg elec encl eng env eq eqn eqs equiv esp esq est et etc exc excl exp ext feb fem
    ff fig figs fol freq fri gen geog gov govt hon ib ibid id ie illus inc incl inf inst intl
    irreg jan jul jun lat lieut loc maj masc max messrs mfg min mins misc mme mlle mon mos natl
    neg nos nov num obj obs oct op opp orig oz para pct pers phil pos pref prep pres prev
    prob proc prof pron prop pub qty quot rec ref refs reg rel rep req resp rev ret sec secs sect
    sen sep sept seq sic soc ste subj supp suppl supt syn tbsp tel thu thur thurs trans transl
    tue tues univ usu util var ver viz vol vols wed yr yrs`,
    // German
    `abb abf abg abk abs abt allg altgr anh anl anm ao aufl ausg bayer bd bearb bed begr beisp bes
    betr bez bspw chin christl dez di dipl dt ebd ehem eig einschl entspr erg ev evang exkl
    fa fam fr frz franz geb gebr gef gegr geh gem ges gesch gest gez griech hebr hg hrsg ing inh
    insb insbes insg ital jap jh jhd jmd kap kath lit mio mrd mwst nachf od okt österr poln port
    röm russ sog span spez stellv tsd übers ugs ung urspr usf usw uvm verf verh verw wiss zit
    ziff zus`,
    // French, Spanish, Italian, Portuguese
    `apr av avr boul cf chap déc éd env févr janv juil mgr réf tél trad aprox art avda cía cód
    dcha depto dra ej izq lic màx máx mín núm pág págs pej sra sres srta ud uds avv dott ecc egr pag
    pagg sig sigg ing exmo exma ltda séc`,
    // Dutch, the Nordic languages
    `afb bijv blz dhr enz evt ipv mevr ong oa zgn bla dvs eks ekskl fig fom inkl kap mfl osv pga
    ifm iht ift ang esim huom ks jne ym yms tms vrt`,
    // Polish, Czech, Turkish, Hungarian
    `godz inż itd itp łac mgr nast niem płd płn por poz proc przyp ryc rys tys ul ur wyd
    zob maks apod atd atď mj např napr obr popř příp resp tj tzv viz bkz doç örn yak stb ill ún`,
    // Russian, Ukrainian
    `акад англ букв вып глав греч доп доц ед зам изд илл им исп итд коп корп лат макс мин напр нем
    обл ок отд пер пос прим проф ред рис род руб рус сек сер сокр соч ср табл тел тыс ул ум франц
    чел экз вул див ін тис укр`,
  ].join(" "),
);

/** By language: abbreviations that are words in another. */
const byLanguage: Record<string, (word: string) => boolean> = {
  de: wordSet("mo mi do sa tab pers"),
  es: wordSet("cap"),
  fi: wordSet("ao em ns os"),
  fr: wordSet("ex sq"),
  it: wordSet("cap es on tab"),
  pl: wordSet("ok im os tab"),
  pt: wordSet("cap ex"),
  sv: wordSet("ex el"),
};

/** By language: its common words among those abbreviations. */
const wordsOf: Record<string, (word: string) => boolean> = {
  en: wordSet("art bed chin gem port span ill lit pub id ok do on cap tab"),
  de: wordSet("alt art"),
};

const vowel = /[aeiouyæøœıаеёиоуыэюяіїєαεηιουω]/i;

/** Whether a word in Latin, Cyrillic or Greek letters has no vowel, as `Mr` and `pdf` have none. */
export function lacksVowel(word: string): boolean {
  const known = /^[\p{sc=Latin}\p{sc=Cyrl}\p{sc=Greek}]+$/u.test(word);
  return known && !vowel.test(word.normalize("NFD"));
}

/**
 * Whether a full stop after `word` may be the word's own. `word` has any dots that are inside it.
 * Where the language is not known, every language's abbreviations count.
 */
export function isAbbreviation(word: string, language: string | undefined): boolean {
  const last = word.slice(word.lastIndexOf("-") + 1);
  if (/^\p{Cased}\p{M}*$|^(?:\p{L}{1,4}\.)+\p{L}{1,4}$/u.test(last)) return true;
  if (!/\p{Ll}/u.test(last) || wordsOf[language ?? "en"]?.(last)) return false;
  // German cuts any word short before `-ich` or `-isch`, and `Straße` in any street's name.
  const cutShort = /(?:[bdfgkmnpstz]l|str|Nr)$/.test(last);
  const own = language ? [byLanguage[language]] : Object.values(byLanguage);
  return cutShort || lacksVowel(last) || anywhere(last) || own.some((has) => has?.(last));
}
