import { ArgTypes, Description, Heading, Markdown, Stories, useOf } from '@storybook/addon-docs/blocks';
import { Example } from './example.tsx';

function KeyboardMap({ keys }) {
  const rows = Object.entries(keys);
  if (rows.length === 0) return <p>It has nothing to operate, and takes no focus.</p>;
  return (
    <>
      <p>Tab and Shift+Tab move between its controls.</p>
      <table className="keyboard-map">
        <thead>
          <tr>
            <th>Keys</th>
            <th>What they do</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([names, action]) => (
            <tr key={names}>
              <td>
                {names.split(', ').map((name) => (
                  <kbd key={name}>{name}</kbd>
                ))}
              </td>
              <td>{action}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

/** An element's page. Its stories file gives `useWhen` and `keys` as parameters, and the manifest the rest. */
export function ElementPage() {
  const { component, parameters } = useOf('meta', ['meta']).preparedMeta;
  return (
    <>
      <h1>{`<${component}>`}</h1>
      <Description of="meta" />
      <Heading>When to use it</Heading>
      <Markdown>{parameters.useWhen}</Markdown>
      <Example />
      <Heading>Keyboard</Heading>
      <KeyboardMap keys={parameters.keys} />
      <Stories title={<Heading>States and variants</Heading>} includePrimary={false} />
      <Heading>API</Heading>
      <ArgTypes of={component} />
    </>
  );
}
