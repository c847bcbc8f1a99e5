import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { createJiti } from 'jiti';
import { SchemaError, messageOf } from '../support/errors';
import { lazy } from '../support/lazy';
import { escapePattern } from '../support/text';

type Jiti = ReturnType<typeof createJiti>;
type TransformOptions = Parameters<Jiti['transform']>[0];
type TypeScript = typeof import('typescript');

const HAS_DECORATOR = /^\s*@[A-Za-z_]/m;

/** Loads the modules of an application, in CommonJS, ESM or TypeScript, with the application's own packages. */
export class ModuleLoader {
  private readonly anchor: string;
  private readonly jiti: () => Jiti;

  /** @param near A file or a folder of the application. */
  constructor(near: string) {
    this.anchor = existsSync(near) && statSync(near).isDirectory() ? join(resolve(near), 'index.js') : resolve(near);
    this.jiti = lazy(() => {
      const options = { fsCache: false, interopDefault: true, tsconfigPaths: true };
      const plain = createJiti(this.anchor, options);
      return createJiti(this.anchor, {
        ...options,
        transform: (input) => ({ code: plain.transform({ ...input, source: this.withoutDecorators(input) }) }),
      });
    });
  }

  async load(file: string): Promise<unknown> {
    if (!existsSync(file)) {
      throw new SchemaError('unreadable-input', file, 'There is no such file or folder. Check the path.');
    }
    try {
      return await this.jiti().import(resolve(file));
    } catch (cause) {
      const message = messageOf(cause)
        .replace(/\nRequire stack:.*/s, '')
        .replaceAll(`${process.cwd()}/`, '')
        .replace(/\s*\n\s*/g, ' ')
        .trim();
      throw new SchemaError('unreadable-input', placeOf(cause, file), `It failed to load: ${message}`, { cause });
    }
  }

  /** A package as the application would get it, or undefined if it has none. */
  findPackage(name: string): unknown {
    const require = createRequire(this.anchor);
    try {
      require.resolve(name);
    } catch {
      return undefined;
    }
    return require(name);
  }

  /** jiti's own compiler refuses decorated fields such as those of sequelize-typescript, so the user's goes first. */
  private withoutDecorators({ source, filename = '', ts }: TransformOptions): string {
    const compiler =
      ts && HAS_DECORATOR.test(source)
        ? (this.findPackage('typescript') as Partial<TypeScript> | undefined)
        : undefined;
    if (!compiler?.transpileModule) return source;
    const compilerOptions = {
      target: 9,
      module: 99,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      useDefineForClassFields: false,
    };
    return compiler.transpileModule(source, { fileName: filename, compilerOptions }).outputText;
  }
}

/** The file and line of the application at which an error arose, as far as its stack tells. */
function placeOf(error: unknown, file: string): string {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const frames = stack.matchAll(new RegExp(`(${escapePattern(dirname(resolve(file)))}[^:\\n]*):(\\d+)`, 'g'));
  const [, path, line = ''] =
    [...frames].find(([, name = '']) => !name.includes('node_modules') && existsSync(name)) ?? [];
  return path === undefined ? file : `${relative('.', path)}:${line}`;
}
