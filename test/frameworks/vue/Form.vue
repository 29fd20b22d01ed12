<script setup lang="ts">
import 'ble-elements';
import 'ble-elements/types/vue';
import { reactive } from 'vue';

const model = reactive({ color: '#00ff00', led: true, fan: 30 });
</script>

<template>
  <ble-device type="candle" simulate>
    <ble-connect />
    <candle-color-picker v-model="model.color" v-memo="[model.color]" />
  </ble-device>
  <ble-device type="uart" simulate>
    <ble-connect />
    <ble-switch v-model="model.led" type="checkbox" label="LED" on="go" off="stop" />
    <ble-slider v-model="model.fan" v-memo="[model.fan]" label="Fan" template="fan {value}" />
  </ble-device>
  <button @click="model.fan = 100">Full</button>
  <p>{{ JSON.stringify(model) }}</p>
</template>
