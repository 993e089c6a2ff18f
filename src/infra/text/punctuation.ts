/** Gives apostrophes, quotes and dashes their ASCII form. Call it before NFKC or NFKD, which split `´` in two. */
export function plainPunctuation(text: string): string {
  return text
    .replace(/[`´ʹʻʼʽʾʿˈˊˋ\u0374΄՚׳᾽᾿\u1fef\u1ffd῾‘’‛′‵Ꞌꞌ｀]/g, "'")
    .replace(/[“”„‟״]/g, '"')
    .replace(/[\p{Pd}˗⁃⁻₋−]/gu, '-');
}
