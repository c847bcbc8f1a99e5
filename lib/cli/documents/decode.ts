import { SchemaError } from '../../support/errors';

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;

/** By its byte-order mark, or else by the zero byte beside the ASCII character that every document starts with. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0 && (second === 0 || second === 0xfe))) {
    return 'utf-32';
  }
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text of a file. `note` is told when the encoding had to be assumed. */
export function decodeText(bytes: Buffer, file: string, note: (message: string) => void): string {
  const encoding = encodingOf(bytes);
  const text = decodeAs(encoding, bytes);
  if (text !== undefined && !text.includes('\0')) return text;
  if (encoding !== 'utf-8' || bytes.includes(0)) {
    throw new SchemaError(
      'unreadable-input',
      file,
      'It is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.',
    );
  }

  const damaged = bytes.toString('utf8');
  const place = `${file}:${damaged.slice(0, damaged.indexOf('\ufffd')).split('\n').length}`;
  const raw = bytes.toString('latin1');
  // Western text has few accented letters in a row; Cyrillic, Greek and Asian code pages have little else.
  if (UTF8_SEQUENCE.test(raw) || /[\x81\x8d\x8f\x90\x9d]|[\xc0-\xff]{4}/.test(raw)) {
    throw new SchemaError(
      'unreadable-input',
      place,
      'It is not valid UTF-8, and does not look like Windows-1252 either. Save it as UTF-8.',
    );
  }
  note(`note: ${place} is not valid UTF-8, so the file is read as Windows-1252.`);
  // Without `stream`, some releases of Node take this encoding for Latin-1, which lacks the euro sign and curly quotes.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}
