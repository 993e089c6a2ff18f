/** What takes no place on a page. Tabs and line breaks do. U+2800 is the blank Braille cell. */
export const INVISIBLE = /(?![\t\n\r])[\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cf}\u2800]/gu;

const scripts = (names: string): string => `[${names.replace(/(\w+) ?/g, '\\p{Script_Extensions=$1}')}]`;

const JOINING_SCRIPT = scripts(
  'Arabic Syriac Nko Mongolian Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam Sinhala Myanmar Khmer Tibetan',
);
const JOINING_LETTER = String.raw`[[\p{L}\p{M}]&&${JOINING_SCRIPT}&&[^\p{Script_Extensions=Latin}]]`;

/** The places where an invisible character changes how its neighbours are drawn. */
const SHAPING = [
  String.raw`\p{RGI_Emoji}`,
  String.raw`(?<=${JOINING_LETTER})[\u200c\u200d](?=${JOINING_LETTER})`,
  // After a virama, a joiner may end the word.
  String.raw`(?<=[[\p{Mn}&&${JOINING_LETTER}]--\p{Script_Extensions=Arabic}])[\u200c\u200d]`,
  // These pick the form of a character in a Japanese or Mongolian name.
  String.raw`(?<=\p{Ideographic})[\u{e0100}-\u{e01ef}]`,
  String.raw`(?<=[\p{L}&&\p{Script=Mongolian}])[\u180b-\u180f]`,
];
const SHAPING_OR_INVISIBLE = new RegExp(`(${SHAPING.join('|')})|${INVISIBLE.source}`, 'gv');

/** Drops the direction marks, soft hyphens and the like that come along with pasted text. */
export function withoutInvisibles(text: string): string {
  return text.search(INVISIBLE) < 0 ? text : text.replace(SHAPING_OR_INVISIBLE, '$1');
}
