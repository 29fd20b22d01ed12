import { DocsContainer } from '@storybook/addon-docs/blocks';
import { THEMES } from '../../../.storybook/themes.ts';
import './pages.css';

/** Every page follows the toolbar's colour scheme, as the stories do. */
export function Container({ context, children }) {
  const { scheme } = context.store.userGlobals.get();
  return (
    <div className={scheme}>
      <DocsContainer context={context} theme={THEMES[scheme]}>
        {children}
      </DocsContainer>
    </div>
  );
}
