import 'ble-elements';
import 'ble-elements/types/react';
import { useState, useSyncExternalStore } from 'react';
import { candle } from '../candle';

const getState = () => candle.state;

export function App() {
  const { color } = useSyncExternalStore(candle.subscribe, getState, getState);
  const [status, setStatus] = useState('disconnected');
  return (
    <>
      <ble-connect driver={candle} onble-status-change={(event) => setStatus(event.detail.status)} />
      <ble-device id="lamp" driver={candle} />
      <candle-color-picker for="lamp" />
      <p>Status: {status}</p>
      <p>Color: {color ?? 'unknown'}</p>
    </>
  );
}
