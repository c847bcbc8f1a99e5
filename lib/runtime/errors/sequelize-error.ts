import type { UnknownRecord } from '../../support/objects';

// What Sequelize's errors hold. They are told apart by `name`, as the application may load another copy of Sequelize.

/** The error of a database's driver. */
export interface DriverError {
  readonly message?: string;
  readonly sql?: string;
  readonly code?: string;
  readonly errno?: number;
  /** PostgreSQL only. */
  readonly detail?: string;
}

export interface ErrorItem {
  readonly message: unknown;
  /** An attribute, the name of a validator of the whole row, or for a unique violation a column or an index. */
  readonly path?: string | null;
  readonly instance?: { readonly dataValues?: UnknownRecord } | null;
  /** What the validator threw. */
  readonly original?: unknown;
}

export interface SequelizeError {
  readonly name?: string;
  readonly message?: string;
  readonly parent?: DriverError;
  readonly errors?: unknown;
  readonly fields?: readonly string[] | UnknownRecord | null;
  /** MySQL only: `child` where the written row refers to a missing one. */
  readonly reltype?: string;
}

export function itemsOf({ errors }: SequelizeError): readonly ErrorItem[] {
  return Array.isArray(errors) ? (errors as ErrorItem[]) : [];
}

/** The table that the failed statement writes to, with its schema and without quotes. */
export function writtenTable({ parent }: SequelizeError): string | undefined {
  const statement = /\b(?:INSERT (?:OR )?(?:IGNORE )?\s*INTO|UPDATE|DELETE FROM) ((?:"[^"]*"|`[^`]*`|[\w.$])+)/;
  return statement.exec(parent?.sql ?? '')?.[1]?.replace(/["`]/g, '');
}

/** The columns of a violated unique constraint. For an index, MySQL tells only its name. */
export function uniqueColumns({ fields }: SequelizeError): readonly string[] {
  return Array.isArray(fields) ? (fields as string[]) : Object.keys(fields ?? {});
}

/** The columns with which a written row refers to a missing one. SQLite does not tell them. */
export function danglingColumns(error: SequelizeError): readonly string[] {
  if (error.reltype === 'child') return uniqueColumns(error);
  const columns = /^Key \((.*?)\)=\(.*\) is not present in table "[^"]*"\.$/s.exec(error.parent?.detail ?? '')?.[1];
  return columns?.replaceAll('"', '').split(', ') ?? [];
}

/** Whether a CHECK constraint refused the row: by the code of PostgreSQL, MySQL or MariaDB, or by SQLite's message. */
export function failedCheck({ parent }: SequelizeError): boolean {
  return (
    parent?.code === '23514' ||
    parent?.errno === 3819 ||
    parent?.errno === 4025 ||
    /^SQLITE_CONSTRAINT\w*: CHECK /.test(parent?.message ?? '')
  );
}

/** Sequelize reports every constraint of SQLite as a unique one, NOT NULL and triggers included. */
export function isOtherSqliteConstraint({ parent }: SequelizeError): boolean {
  return /^SQLITE_CONSTRAINT\w*: (?!UNIQUE )/.test(parent?.message ?? '');
}
