import { describeBridgePages, ELSEWHERE } from '../support/bridge-pages.js';
import { launchFirefox } from '../support/firefox.js';

describeBridgePages('Firefox', () =>
  launchFirefox({
    acceptInsecureCerts: true,
    extraPrefsFirefox: { 'network.proxy.type': 0, 'network.dns.localDomains': ELSEWHERE },
  }),
);
