import type { AttributeDescription } from '../../description/model-description';
import { applyNaming } from '../../support/naming';
import { traitsOf } from '../../types/data-type';

/** A quick test that spares most names the exact one. */
const CANDIDATE =
  /pas|pw|pin|secret|token|salt|key|code|credential|digest|hash|otp|jwt|seed|auth|verifier|answer|value/i;

const CREDENTIAL = [
  'pass_?(word|phrase|code)|passwd|pwd|pash|secret|token|salt|credential|t?otp|jwt',
  '(api|private|secret|access|encryption|signing|session|master|auth|recovery|reset|activation)_?key',
  '(recovery|backup|reset|verification|confirmation|activation|authorization|auth|t?otp|mfa)_?code',
  '(t?otp|mfa)_?seed|(pass|pw|pin|key|remember|reset|activation)_?(hash|digest)',
  'auth(orization)?_?header|(code|oauth|pkce)_?verifier|(security|secret)_?answer',
].join('|');
/** A credential in another form is still one. */
const FORM = '_?(hash|hashed|digest|salt|encrypted|enc|value)';
const SECRET = new RegExp(`(^|_|(?=pass(word|wd)|secret|token))(${CREDENTIAL})s?(${FORM})?$`);
const HARMLESS = /^(is|has|can|should|needs?|requires?|must)_|(page|continuation|cursor|sync|public)_(token|key)$/;

/** Some names are a credential's only in their model, as in `ApiKey.hash` and `User.pin`. */
function isSecretOfModel(words: string, model: string): boolean {
  if (/^(hash|pass|pw|pin)$/.test(words) && /(user|account|admin|customer|member)s?$/i.test(model)) return true;
  return /^(hash|digest|key|code|value|answer)$/.test(words) && SECRET.test(applyNaming(model, 'snake_case'));
}

/** Whether an attribute's name says that it holds a credential, as `totpSecret` does and `tokenCount` does not. */
export function looksLikeSecret({ name, type }: AttributeDescription, model: string): boolean {
  if (!CANDIDATE.test(name)) return false;
  const { kind } = traitsOf(type.element ?? type);
  const words = applyNaming(name, 'snake_case');
  const isCount = words.endsWith('s') && (kind === 'integer' || kind === 'decimal' || kind === 'float');
  return (
    kind !== 'boolean' &&
    kind !== 'date' &&
    type.key !== 'ENUM' &&
    !isCount &&
    (SECRET.test(words) || isSecretOfModel(words, model)) &&
    !HARMLESS.test(words)
  );
}
