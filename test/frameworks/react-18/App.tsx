import type { BleDevice } from 'ble-elements';
import 'ble-elements';
import 'ble-elements/types/react';
import { useLayoutEffect, useRef, useState, useSyncExternalStore } from 'react';
import { candle } from '../candle';

const getState = () => candle.state;

export function App() {
  const { color } = useSyncExternalStore(candle.subscribe, getState, getState);
  const [status, setStatus] = useState('disconnected');
  const ref = useRef<BleDevice>(null);

  useLayoutEffect(() => {
    const device = ref.current;
    if (!device) return;
    device.driver = candle;
    const unmounted = new AbortController();
    const { signal } = unmounted;
    device.addEventListener('ble-status-change', (event) => setStatus(event.detail.status), { signal });
    return () => unmounted.abort();
  }, []);

  return (
    <ble-device ref={ref}>
      <ble-connect />
      <candle-color-picker />
      <p>Status: {status}</p>
      <p>Color: {color ?? 'unknown'}</p>
    </ble-device>
  );
}
