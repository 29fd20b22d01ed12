<script setup lang="ts">
import 'ble-elements';
import 'ble-elements/types/vue';
import { onUnmounted, ref } from 'vue';
import { candle } from '../candle';

const driver = ref(candle);
const state = ref(candle.state);
const status = ref('disconnected');
onUnmounted(candle.subscribe((next) => (state.value = next)));
</script>

<template>
  <ble-connect :driver="driver" @ble-status-change="(event) => (status = event.detail.status)" />
  <candle-color-picker id="picker" :driver="driver" />
  <p>Status: {{ status }}</p>
  <p>Color: {{ state.color ?? 'unknown' }}</p>
</template>
