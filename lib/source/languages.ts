export const LANGUAGES = ['ts', 'js'] as const;

/** TypeScript, or JavaScript as CommonJS. */
export type Language = (typeof LANGUAGES)[number];
