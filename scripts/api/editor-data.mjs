import { generateJetBrainsWebTypes } from 'custom-element-jet-brains-integration';
import { generateVsCodeCustomElementData } from 'custom-element-vs-code-integration';
import { elementsOf } from './package.mjs';

/** Writes completions and hover text for VS Code and for JetBrains IDEs. */
export function writeEditorData(manifest) {
  // The generators would offer a shared token once for each element that inherits it.
  const copy = structuredClone(manifest);
  const seen = new Set();
  for (const element of elementsOf(copy)) {
    element.cssProperties = element.cssProperties?.filter(({ name }) => !seen.has(name) && seen.add(name));
  }
  const options = { outdir: 'dist', hideCssPropertiesDocs: true };
  generateVsCodeCustomElementData(copy, options);
  generateJetBrainsWebTypes(copy, { ...options, packageJson: false });
}
