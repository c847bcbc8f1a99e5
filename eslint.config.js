// ESLint 9 reads only this file; the rules live in .eslintrc.
const { FlatCompat } = require('@eslint/eslintrc');
const { readFileSync } = require('node:fs');

const compat = new FlatCompat({ baseDirectory: __dirname, recommendedConfig: require('@eslint/js').configs.recommended });
module.exports = compat.config(JSON.parse(readFileSync(`${__dirname}/.eslintrc`, 'utf8')));
