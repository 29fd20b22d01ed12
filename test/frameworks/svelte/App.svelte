<script lang="ts">
  import 'ble-elements';
  import 'ble-elements/types/svelte';
  import { candle } from '../candle';

  let status = $state('disconnected');
</script>

<ble-connect driver={candle} onble-status-change={(event) => (status = event.detail.status)}></ble-connect>
<candle-color-picker id="picker" driver={candle}></candle-color-picker>
<p>Status: {status}</p>
<p>Color: {$candle.color ?? 'unknown'}</p>
