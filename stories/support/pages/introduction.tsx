import { DocsContext, Source, Unstyled } from '@storybook/addon-docs/blocks';
import { useContext, useEffect, useState } from 'react';
import { onDevice, SCRIPT_TAG, tag } from '../html.js';
import { PageLink } from './page-link.tsx';

const SNIPPET = `${SCRIPT_TAG}\n${onDevice('candle', tag('ble-battery'), tag('candle-color-picker'))}`;

const NEXT_STEPS = {
  'Get started': 'start-getting-started--docs',
  'Your own board': 'start-your-own-board--docs',
  'The elements': 'elements-elements--docs',
  'Find your device': 'devices-all-devices--docs',
};

/** The example page, connected, and as tall as its content. */
function Dashboard({ scheme }) {
  const [page, setPage] = useState();
  const [height, setHeight] = useState();

  useEffect(() => {
    if (!page) return undefined;
    page.querySelector('h1').textContent = 'Live dashboard';
    page.querySelector('#connect').click();
    const observer = new ResizeObserver(() => setHeight(page.documentElement.offsetHeight));
    observer.observe(page.documentElement);
    return () => observer.disconnect();
  }, [page]);

  useEffect(() => page?.documentElement.style.setProperty('color-scheme', scheme), [page, scheme]);

  return (
    <iframe
      title="Live dashboard"
      src="./stories/examples/dashboard.html"
      style={{ height }}
      onLoad={({ target }) => setPage(target.contentDocument)}
    />
  );
}

export function Introduction() {
  const { scheme } = useContext(DocsContext).store.userGlobals.get();
  return (
    <Unstyled>
      <div className="introduction">
        <header>
          <div>
            <h1>
              <img src="./favicon.svg" alt="" />
              ble-elements
            </h1>
            <p className="pitch">Web Components that put a Bluetooth device on a web page in a few tags.</p>
            <nav aria-label="Next steps">
              {Object.entries(NEXT_STEPS).map(([label, id]) => (
                <PageLink key={id} id={id} children={label} />
              ))}
            </nav>
          </div>
          <div>
            <Source code={SNIPPET} language="html" dark />
            <p className="hint">
              Needs <code>npm install ble-elements</code>. Without <code>simulate</code>, it drives a real
              candle.
            </p>
          </div>
        </header>
        <Dashboard scheme={scheme} />
      </div>
    </Unstyled>
  );
}
