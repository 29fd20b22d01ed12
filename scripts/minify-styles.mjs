import { transformSync } from 'esbuild';

/** Minifies the CSS in Lit's `css` templates with esbuild, which knows today's syntax. */
export const minifyStyles = () => ({
  name: 'minify-styles',
  transform: (code) => ({
    map: null,
    code: code.replace(/\bcss`([^`$\\]*)`/g, (_, source) => {
      const minified = transformSync(source, { loader: 'css', minify: true, charset: 'utf8' }).code;
      return `css\`${minified.trim()}\``;
    }),
  }),
});
