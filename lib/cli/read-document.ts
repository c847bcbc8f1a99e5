import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { SchemaError, messageOf } from '../support/errors';
import { type Limits, limitExceeded } from '../support/limits';
import { decodeText } from './documents/decode';
import { lineAt, parseJson } from './documents/parse-json';
import { parseYaml } from './documents/parse-yaml';
import type { Terminal } from './terminal';

export const STANDARD_INPUT = '-';
export const DOCUMENT_FILE = /\.(json|ya?ml)$/i;

const CHUNK = 2 ** 20;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder. Check the path.',
  EISDIR: 'It is a folder, where a file is needed.',
  ENOTDIR: 'A part of the path is a file, where a folder is needed.',
  EEXIST: 'A part of the path is a file, where a folder is needed.',
  EACCES: 'Permission is denied.',
};

/** What text copied from a page brings with it, and a parser reports obscurely. */
const PASTED = [
  [/^```/, 'It starts with a Markdown code fence. Remove the fences.'],
  [/(?<=^ *|:)\u00a0/m, 'A no-break space stands where a plain one is needed. Replace it.'],
] as const;

export function reasonOf(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

export function labelOf(file: string): string {
  return file === STANDARD_INPUT ? 'standard input' : file;
}

function readChunk(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      // A pipe that does not block has nothing yet. One that has ended says so as an error on Windows.
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** A pipe has no size to ask for, so the limit is also kept while reading. */
function readBytes(file: string, limits: Limits): Buffer {
  const descriptor = file === STANDARD_INPUT ? 0 : openSync(file, 'r');
  try {
    const [chunks, buffer] = [[] as Buffer[], Buffer.allocUnsafe(CHUNK)];
    const { size: stated } = fstatSync(descriptor);
    for (let total = 0; Math.max(total, stated) <= limits.documentSize;) {
      const size = readChunk(descriptor, buffer);
      if (size === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(buffer.subarray(0, size)));
      total += size;
    }
    throw limitExceeded('documentSize', limits, labelOf(file));
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** The content tells JSON from YAML, as names often do not. */
function parse(text: string, label: string, limits: Limits): unknown {
  if (!/^\s*([[{]|\/[/*])/.test(text)) return parseYaml(text, label, limits);
  try {
    return parseJson(text, label, limits);
  } catch (error) {
    // YAML may be written in braces too.
    if ((error as SchemaError).code === 'unreadable-input' && /\.ya?ml$/i.test(label)) {
      return parseYaml(text, label, limits);
    }
    throw error;
  }
}

/** Reads JSON or YAML. */
export function readDocument(file: string, limits: Limits, terminal: Terminal): unknown {
  const label = labelOf(file);
  let text: string;
  try {
    text = decodeText(readBytes(file, limits), label, (message) => terminal.note(message));
  } catch (cause) {
    throw cause instanceof SchemaError ? cause : new SchemaError('unreadable-input', label, reasonOf(cause), { cause });
  }
  // Two tools may each have added a byte-order mark, and DOS ends a file with Ctrl-Z.
  text = text.replace(/^\ufeff+/, '');
  if (text.endsWith('\u001a')) text = text.slice(0, -1);

  try {
    return parse(text, label, limits);
  } catch (error) {
    const pasted =
      (error as SchemaError).code === 'unreadable-input' ? PASTED.find(([pattern]) => pattern.test(text)) : undefined;
    if (!pasted) throw error;
    throw new SchemaError('unreadable-input', lineAt(label, text, text.search(pasted[0])), pasted[1], { cause: error });
  }
}
