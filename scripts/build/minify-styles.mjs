import { transformSync } from 'esbuild';
import MagicString from 'magic-string';

/** A `css` template with no expression or escape in it. */
const PLAIN_CSS_TEMPLATE = /\bcss`([^`$\\]*)`/g;

/** Minifies the CSS in Lit's `css` templates, which a user's bundler sees only as strings. */
export const minifyStyles = () => ({
  name: 'minify-styles',
  transform(code) {
    const edited = new MagicString(code);
    edited.replace(PLAIN_CSS_TEMPLATE, (_, source) => {
      const minified = transformSync(source, { loader: 'css', minify: true, charset: 'utf8' }).code;
      return `css\`${minified.trim()}\``;
    });
    if (!edited.hasChanged()) return null;
    return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) };
  },
});
