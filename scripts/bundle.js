// Bundles the library and the command. Node takes longer to load a hundred modules than the machine takes to boot, so
// the command is a few files, which include the packages that every run needs.
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';

const isPackage = (id) => /^[^./]/.test(id) && !isAbsolute(id);
const NEEDED_BY_EVERY_RUN = ['commander', 'env-paths', 'is-safe-filename'];

await build({ input: './src/index.ts', platform: 'node', external: isPackage, output: { dir: 'dist' } });

await build({
  input: './src/cli/main.ts',
  platform: 'node',
  external: (id) => isPackage(id) && !NEEDED_BY_EVERY_RUN.includes(id),
  output: {
    dir: 'dist',
    entryFileNames: 'cli.cjs',
    chunkFileNames: 'cli-[name].cjs',
    format: 'cjs',
    strict: true,
    comments: false,
    // Node reads every byte at each start, and ASCII fastest. Functions keep their names, for stack traces.
    minify: { compress: false, mangle: { toplevel: true, keepNames: true }, codegen: { removeWhitespace: true } },
    charset: 'ascii',
  },
});
