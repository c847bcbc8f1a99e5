import { type UnknownRecord, isRecord } from '../support/objects';

/** The keyword that tells a snapshot from other lossless documents. */
export const SNAPSHOT_MARK = 'x-sequelize-snapshot';

export function isSnapshot(value: unknown): value is UnknownRecord {
  return isRecord(value) && value[SNAPSHOT_MARK] === true;
}
