import { ignore } from '../../drivers/core/async.js';

/** On these, only a service worker may notify. Nothing but showing a notification would tell that otherwise. */
const NEEDS_WORKER = /Android|iPhone|iPad/;

async function activeRegistration() {
  try {
    const registration = await navigator.serviceWorker.getRegistration();
    return registration?.active ? registration : undefined;
  } catch {
    // An insecure page has no `serviceWorker`, and a sandboxed one may not read it.
    return undefined;
  }
}

export async function canShowNotifications(): Promise<boolean> {
  if (!('Notification' in globalThis)) return false;
  return !NEEDS_WORKER.test(navigator.userAgent) || (await activeRegistration()) !== undefined;
}

function showFromPage(title: string, options: NotificationOptions) {
  return new Promise<() => void>((resolve, reject) => {
    const notification = new Notification(title, options);
    notification.onshow = () => resolve(() => notification.close());
    notification.onerror = () => reject(new Error('The notification was not shown.'));
    notification.onclick = () => {
      window.focus();
      notification.close();
    };
  });
}

async function closeInWorker(registration: ServiceWorkerRegistration, tag: string) {
  for (const notification of await registration.getNotifications({ tag })) notification.close();
}

/** A service worker's notification outlives the page that raised it. */
export async function closeEarlierNotification(tag: string): Promise<void> {
  const registration = await activeRegistration();
  if (registration) await closeInWorker(registration, tag);
}

/** Shows a notification that stays until it is dismissed, and gives a function that closes it. */
export async function showNotification(
  title: string,
  given: NotificationOptions & { tag: string },
): Promise<() => void> {
  // Without `renotify`, one that replaces another with its tag would be silent.
  const options = { ...given, requireInteraction: true, renotify: true };
  try {
    return await showFromPage(title, options);
  } catch (thrown) {
    const registration = await activeRegistration();
    if (!registration) throw thrown;
    await registration.showNotification(title, options);
    return () => {
      closeInWorker(registration, given.tag).catch(ignore);
    };
  }
}
