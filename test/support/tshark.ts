import { aptInstall, onPath } from '../../scripts/chrome.mjs';

/** Makes sure of Wireshark's `tshark` and `editcap`, installing them on Debian. */
export function needTshark() {
  const isThere = () => onPath('tshark') && onPath('editcap');
  if (!isThere() && !(aptInstall('tshark') && isThere()))
    throw new Error('Install tshark and editcap, from Wireshark.');
}
