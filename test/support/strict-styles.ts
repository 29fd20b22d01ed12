import { eventually } from './browser.js';

/**
 * Puts this page, for good, under a policy that allows no `style` attribute and no `<style>`. Adopted style sheets and
 * `style.setProperty` stay allowed. The function that it returns gives the styles refused since it was last called.
 */
export function forbidInlineStyles() {
  const policy = Object.assign(document.createElement('meta'), {
    httpEquiv: 'Content-Security-Policy',
    content: "style-src 'report-sample'",
  });
  document.head.append(policy);
  const refused = [];
  document.addEventListener('securitypolicyviolation', ({ sample }) => refused.push(sample));

  let calls = 0;
  return async () => {
    // Reports come late but in order. One of our own marks their end, and proves that the policy is in force.
    const marker = `--marker: ${++calls}`;
    document.createElement('div').setAttribute('style', marker);
    await eventually(() => refused.includes(marker), 'The policy is not in force.');
    return refused.splice(0).filter((sample) => sample !== marker);
  };
}
