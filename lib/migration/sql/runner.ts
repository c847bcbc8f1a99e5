import { quote } from '../../source/code';

/** The line that gets the instance from what sequelize-cli and Umzug pass. */
export const FIND_INSTANCE = `    const context = given.context ?? given; // Umzug 3 passes { context }.
    const sequelize = context.sequelize ?? context;`;

/** The `db` that the steps get. `options` is the start of the options of each query. */
export function declareDb(options: string, indent: string): string {
  return [
    'const db = {',
    `  run: (...lines) => sequelize.query(lines.join('\\n')${options && `, { ${options} }`}),`,
    `  select: (sql, replacements) => sequelize.query(sql, { ${options && `${options}, `}replacements, type: 'SELECT' }),`,
    '};',
  ]
    .map((line) => indent + line)
    .join('\n');
}

/** The function that turns steps into `up` or `down`. It refuses a database that would read the SQL otherwise. */
export function writeRunner(purpose: string, dialects: readonly string[], body: string): string {
  const isOther = dialects.map((name) => `sequelize.getDialect() !== ${quote(name)}`).join(' && ');
  return `// ${purpose}
function migration(steps) {
  return async (given) => {
${FIND_INSTANCE}
    if (${isOther}) {
      throw new Error('This migration was written for ${dialects.join(' or ')}.');
    }
${body}
  };
}`;
}
