import { transformSync } from 'esbuild';
import { minify } from 'terser';

/** Properties that only the files of drivers/core use, which a user's minifier cannot know. */
const INTERNAL =
  'drop enqueue handles held job key merge onMalformed opened owner promise quietUntil reading release reopened resume retry server strikes urgent users watchers'.split(
    ' ',
  );

const mangleCache = Object.fromEntries(
  INTERNAL.map((name, index) => [name, String.fromCharCode(97 + index)]),
);
const mangleProps = new RegExp(`^(${INTERNAL.join('|')})$`);

/**
 * Does for the published build what a user's bundler would not: gives those properties one-letter names, and
 * inlines each module's named constants. Other names stay, so that a stack trace can be read.
 */
export const shortenInternals = () => ({
  name: 'shorten-internals',
  async transform(source, id) {
    const inCore = /drivers[\\/]core[\\/]/.test(id);
    const { code } = await minify(
      inCore ? transformSync(source, { mangleProps, mangleCache }).code : source,
      {
        module: true,
        ecma: 2022,
        mangle: false,
        compress: { passes: 2, keep_classnames: true },
        format: { beautify: true, indent_level: 2, preserve_annotations: true, comments: false },
      },
    );
    return { code, map: null };
  },
});
