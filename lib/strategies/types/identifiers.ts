import { createHash } from 'node:crypto';
import { truncateBytes } from '../../support/text';

// The rules of all databases at once, so that a name does not depend on where a model is defined.

/** PostgreSQL cuts a name at 63 bytes. A few are left for the number that tells two equal names apart. */
const LONGEST = 63;
const ROOM_FOR_NUMBER = 4;
/** MySQL names a foreign key after its table, within 64 characters. */
const LONGEST_TABLE = 52;

const SYSTEM_COLUMNS = /^(tableoid|xmin|xmax|cmin|cmax|ctid|db_row_id|db_trx_id|db_roll_ptr|fts_doc_id)$/i;

function fit(name: string, longest: number, numbered: boolean): string {
  let safe = name.replace(/[^\p{L}\p{M}\p{N}_ @#+/-]|[\u{10000}-\u{10ffff}]|^ | $/gu, '_') || '_';
  // Sequelize searches its SQL for phrases in capitals.
  if (/[A-Z]{4}/.test(safe)) safe = safe.replaceAll(' ', '_');
  if (truncateBytes(safe, numbered ? longest - ROOM_FOR_NUMBER : longest) === safe) return safe;
  return `${truncateBytes(safe, longest - ROOM_FOR_NUMBER - 7)}_${createHash('sha256').update(name).digest('hex').slice(0, 6)}`;
}

/** A name that every database, and Sequelize, takes for a column or an alias. `numbered` leaves room for a suffix. */
export function safeIdentifier(name: string, numbered = false): string {
  return SYSTEM_COLUMNS.test(name) ? `${name}_` : fit(name, LONGEST, numbered);
}

export function safeTableName(name: string): string {
  // Sequelize would find these words in a foreign key to the table, and rewrite the column.
  const quiet = name.replace(/SERIAL|REFERENCES|AUTOINCREMENT/g, (word) => word.toLowerCase());
  return fit(quiet.replace(/^sqlite_/i, '_$&'), LONGEST_TABLE + ROOM_FOR_NUMBER, true);
}
