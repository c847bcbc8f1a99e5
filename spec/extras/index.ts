// The packages of this folder are not in the default install, so no spec of `npm test` may use them.

/** The path of a file in one of these packages. */
export function resolveExtra(name) {
  try {
    return require.resolve(name);
  } catch (cause) {
    throw new Error(`${name} is missing. Install it with \`npm run extras\`.`, { cause });
  }
}

export const requireExtra = (name) => require(resolveExtra(name));

/** The path of GitHub's API description, which is JSON. */
export const gitHubPath = () => resolveExtra('@octokit/openapi/generated/api.github.com.json');
