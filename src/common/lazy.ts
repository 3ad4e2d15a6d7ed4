import { createRequire } from 'node:module';

/**
 * Loads a CommonJS package, or a part of Node, when it is first needed, so that a run that does not use it starts
 * sooner.
 */
export function lazyPackage<T>(name: string): () => T {
  let loaded: T | undefined;
  return () => {
    loaded ??= createRequire(import.meta.url)(name) as T;
    return loaded;
  };
}
