import { Parser } from 'saxen';

export type Attributes = Partial<Record<string, string>>;

/** Names come without their namespace prefix. `attributes` parses them, and holds only during the call. */
export interface XmlVisitor {
  open?: (name: string, attributes: () => Attributes) => void;
  text?: (text: string) => void;
  close?: (name: string) => void;
}

const NAMED_ENTITIES: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

// The parser's own decoder cuts a character reference to 16 bits.
function decode(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(x[\da-f]{1,6}|\d{1,7})|(\w{2,4}));/gi, (entity, code?: string, name?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (NAMED_ENTITIES[name ?? ''] ?? entity),
  );
}

/** Throws for XML that is not well formed. Entities that a file defines are never expanded. */
export function walkXml(xml: string, { open, text, close }: XmlVisitor): void {
  const parser = new Parser();
  parser.on('openTag', (name, raw) =>
    open?.(localName(name), () => {
      const attributes: Attributes = {};
      for (const [key, value] of Object.entries(raw())) attributes[localName(key)] = decode(value);
      return attributes;
    }),
  );
  parser.on('text', (raw) => text?.(decode(raw.replaceAll('\r\n', '\n'))));
  parser.on('cdata', (raw) => text?.(raw));
  parser.on('closeTag', (name) => close?.(localName(name)));
  parser.on('error', (error) => {
    throw error;
  });
  parser.parse(xml);
}

/** The attributes of every element of this name. */
export function elementsOf(xml: string | undefined, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  if (xml) walkXml(xml, { open: (name, attributes) => void (name === wanted && found.push(attributes())) });
  return found;
}

export const isOn = (flag: string | undefined): boolean => flag === '1' || flag === 'true';
