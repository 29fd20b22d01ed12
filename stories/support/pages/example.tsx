import { Controls, Primary, useOf } from '@storybook/addon-docs/blocks';

/** A file's first story, with its controls if it has any. */
export function Example() {
  const { story } = useOf('story', ['story']);
  return (
    <>
      <Primary />
      {Object.keys(story.argTypes).length > 0 ? <Controls /> : null}
    </>
  );
}
