import { type Database, dialectOf } from '../../dialects/database';

/** Why these labels cannot make an ENUM, if they cannot. */
export function enumProblem(labels: readonly string[], database: Database): string | undefined {
  const { misreadInLabel, namesEnumTypes, limitsEnumLabels } = dialectOf(database);
  const unfit = labels.find(
    (label) =>
      misreadInLabel?.test(label) === true ||
      (namesEnumTypes && Buffer.byteLength(label) > 63) ||
      (limitsEnumLabels && label.length > 255),
  );
  if (unfit !== undefined) return `An ENUM cannot take the label ${JSON.stringify(unfit.slice(0, 70))}`;
  if (!limitsEnumLabels) return undefined;
  if (labels.join(',').length > 16_000) return 'The labels are too many for the definition of a MySQL table';
  // MySQL's default collations ignore case and accents.
  const folded = new Set(labels.map((label) => label.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase()));
  return folded.size < labels.length ? 'MySQL takes two of the labels for the same' : undefined;
}
