// Writes every list of elements or devices. It reads only the source's text, so the tree need not compile.
import { writeGenerated } from './generated-files.mjs';
import { catalogue } from './lists/catalogue.mjs';
import { findDevices, findElements } from './lists/folders.mjs';
import { manualLists } from './lists/manual.mjs';
import { moduleLists } from './lists/modules.mjs';

const elements = findElements();
const devices = findDevices();

await writeGenerated({
  ...moduleLists(elements, devices),
  ...manualLists(elements, devices),
  'components/i18n/catalogue.ts': catalogue(),
});
