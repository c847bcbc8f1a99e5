import { loadWords } from './dependencies';

export function upperFirst(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

export function lowerWords(text: string): string[] {
  return loadWords()(text).map((word) => word.toLowerCase());
}

/** Joins the runs of letters and digits, keeping their inner capitals: `order-line v2` gives `OrderLineV2`. */
export function pascalCase(text: string): string {
  return text
    .split(/[^\p{L}\p{Nd}]+/u)
    .map(upperFirst)
    .join('');
}

export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** The longest start of `text` that has at most `bytes` bytes of UTF-8. */
export function truncateBytes(text: string, bytes: number): string {
  if (text.length * 3 <= bytes) return text;
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);
}
