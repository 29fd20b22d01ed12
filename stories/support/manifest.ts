import manifest from '../../dist/custom-elements.json';

export const declarations = manifest.modules.flatMap((module) => module.declarations);

export const declarationOf = (tag) => declarations.find(({ tagName }) => tagName === tag);

function controlFor(type) {
  const choices = [...type.matchAll(/'(.*?)'/g)].map(([, choice]) => choice);
  if (choices.length > 0) return { control: { type: 'select' }, options: choices };
  if (type === 'boolean' || type === 'number') return { control: { type } };
  return { control: { type: 'text' } };
}

/**
 * Storybook would offer a control for every member, part and token of an element, wired to nothing.
 * This keeps those that the story has `args` for, and fits each to its attribute's type.
 */
export function onlyWorkingControls({ component, initialArgs, argTypes }) {
  const attributes = declarationOf(component)?.attributes ?? [];
  const entries = Object.keys(initialArgs).map((name) => {
    const type = attributes.find((attribute) => attribute.name === name)?.type.text ?? 'string';
    const given = argTypes[name];
    return [name, { name, ...controlFor(type), ...given, table: { ...given?.table, category: undefined } }];
  });
  return Object.fromEntries(entries);
}
