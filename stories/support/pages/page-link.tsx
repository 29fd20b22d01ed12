import { AnchorMdx, DocsContext } from '@storybook/addon-docs/blocks';
import { useContext } from 'react';
import { NAVIGATE_URL } from 'storybook/internal/core-events';

/**
 * A link to another page. A new tab needs the `./`, or it would open the preview without the sidebar.
 * Storybook's router must not have it, since it takes that for the root of the host.
 */
export function PageLink({ id, hash = '', children }) {
  const { channel } = useContext(DocsContext);
  const address = `?path=/docs/${id}${hash}`;

  function onClick(event) {
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    channel.emit(NAVIGATE_URL, address);
  }

  return <AnchorMdx href={`./${address}`} onClick={onClick} children={children} />;
}
