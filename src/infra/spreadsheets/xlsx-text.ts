import { isOn, walkXml, type XmlVisitor } from './xml.js';

export interface RichText {
  text: string;
  /** Set where its runs say so themselves, whatever the cell's font is. */
  isStruck?: boolean;
  /** Some struck words were left out of `text`. */
  isAmended?: boolean;
}

/** A character that XML cannot hold is written as `_x000D_`. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Gathers one string, shared or inline, from its runs. `take` gives it and starts the next. */
export function richTextReader(): Required<XmlVisitor> & { take: () => RichText } {
  let [kept, struck] = ['', ''];
  let [inText, inReadingAid, runIsStruck] = [false, false, false];
  return {
    open(name, attributes) {
      if (name === 't') inText = true;
      else if (name === 'rPh') inReadingAid = true;
      else if (name === 'strike') runIsStruck = isOn(attributes().val ?? '1');
    },
    text(text) {
      if (!inText || inReadingAid) return;
      if (runIsStruck) struck += text;
      else kept += text;
    },
    close(name) {
      if (name === 't') inText = false;
      else if (name === 'rPh') inReadingAid = false;
      else if (name === 'r') runIsStruck = false;
    },
    take() {
      const isStruck = struck !== '' && kept.trim() === '';
      const text = unescapeText(isStruck ? struck : kept);
      const result = struck.trim() === '' ? { text } : { text, isStruck, isAmended: !isStruck };
      [kept, struck] = ['', ''];
      return result;
    },
  };
}

export function readSharedStrings(xml: string | undefined): RichText[] {
  const strings: RichText[] = [];
  const reader = richTextReader();
  const close = (name: string): void => void (name === 'si' ? strings.push(reader.take()) : reader.close(name));
  if (xml) walkXml(xml, { ...reader, close });
  return strings;
}
