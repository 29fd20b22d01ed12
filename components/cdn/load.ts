import { FIRST_RETRY, nextRetry, waitToRetry } from '../base/retry.js';

/** For each name, every file that it needs, so that none is found only when another has arrived. */
type FileTable = Readonly<Record<string, readonly string[] | undefined>>;

export interface Chunks {
  readonly tags: FileTable;
  /** By `type`. */
  readonly drivers: FileTable;
  /** By `type`: what `simulate` adds to the simulator itself. */
  readonly virtualDevices: FileTable;
  /** By the attribute of `<ble-device>` that asks for one. */
  readonly radios: FileTable;
}

const requestedFiles = new Set<string>();
const requestedTags = new Set<string>();

async function fetchUntilLoaded(file: string) {
  for (let delay = FIRST_RETRY; ; delay = nextRetry(delay)) {
    try {
      await import(/* @vite-ignore */ file);
      return;
    } catch (error) {
      // No element may be defined yet to show it.
      console.error(error);
    }
    await waitToRetry(delay);
  }
}

function fetchFiles(table: FileTable, name: string) {
  if (!Object.hasOwn(table, name)) return;
  for (const file of table[name] ?? []) {
    if (requestedFiles.has(file)) continue;
    requestedFiles.add(file);
    void fetchUntilLoaded(file);
  }
}

/** Only a head start: `<ble-device>` itself decides what it needs, and fetches whatever this has missed. */
function fetchDriver(device: Element, chunks: Chunks) {
  const radio = Object.keys(chunks.radios).find((name) => (device.getAttribute(name) ?? 'false') !== 'false');
  const impliedType = radio || device.hasAttribute('services') ? 'gatt' : '';
  const type = device.getAttribute('type') ?? impliedType;
  fetchFiles(chunks.drivers, type);
  if (radio) fetchFiles(chunks.radios, radio);
  if (radio === 'simulate') fetchFiles(chunks.virtualDevices, type);
}

/** If the element is one of the kit's, asks for all of its files at once. */
export function loadFor(element: Element, chunks: Chunks): void {
  const tag = element.localName;
  if (!Object.hasOwn(chunks.tags, tag)) return;
  const isFromOtherCopy = customElements.get(tag) && !requestedTags.has(tag);
  if (isFromOtherCopy) return;
  requestedTags.add(tag);
  fetchFiles(chunks.tags, tag);
  if (tag === 'ble-device') fetchDriver(element, chunks);
}
