import { stringify } from 'yaml';

export function formatDocument(path: string, value: unknown): string {
  return /\.ya?ml$/i.test(path)
    ? stringify(value, { aliasDuplicateObjects: false, compat: 'yaml-1.1', lineWidth: 0 })
    : `${JSON.stringify(value, null, 2)}\n`;
}
