import { AnchorMdx, CodeOrSourceMdx, HeadersMdx, Markdown } from '@storybook/addon-docs/blocks';
import { Example } from './example.tsx';
import { PageLink } from './page-link.tsx';

/** A heading's anchor as GitHub makes it, since the manual's links are written for that. */
const slugify = (heading) =>
  heading
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** A link's path from the root of the repository, and its anchor. */
function resolve(href, page) {
  const { pathname, hash } = new URL(href, `file:///${page}`);
  return { path: pathname.slice(1), hash };
}

function Link({ page, site, href, children }) {
  if (URL.canParse(href)) {
    return <AnchorMdx href={href} target="_blank" rel="noreferrer" children={children} />;
  }
  if (href.startsWith('#')) return <AnchorMdx href={href} children={children} />;
  const { path, hash } = resolve(href, page);
  if (site.ids[path]) return <PageLink id={site.ids[path]} hash={hash} children={children} />;
  if (site.folders.some((folder) => path.startsWith(`${folder}/`))) {
    return <AnchorMdx href={`./${path}`} target="_blank" children={children} />;
  }
  // The rest of the source is not on the site.
  return <span title={`${path}, in the repository`}>{children}</span>;
}

const Picture = ({ page, src, alt }) => <img src={`./${resolve(src, page).path}`} alt={alt} />;

/** A wide table scrolls by itself, so that the page does not. */
const Table = ({ children }) => (
  <div className="scrolls" tabIndex={0}>
    <table>{children}</table>
  </div>
);

/** A page of the manual, from its Markdown. If it has stories, the first runs under its heading. */
export function ManualPage({ path, text, site, hasStories }) {
  const overrides = {
    ...HeadersMdx,
    code: CodeOrSourceMdx,
    table: Table,
    a: { component: Link, props: { page: path, site } },
    img: { component: Picture, props: { page: path } },
  };
  const options = { overrides, slugify };
  const headingEnd = text.indexOf('\n');
  return (
    <>
      <Markdown options={options}>{text.slice(0, headingEnd)}</Markdown>
      {hasStories ? <Example /> : null}
      <Markdown options={options}>{text.slice(headingEnd)}</Markdown>
    </>
  );
}
