<script setup lang="ts">
// Only type-checked: the elements take whatever Vue's own do, and a driver that `ref` has wrapped.
import { ref } from 'vue';
import { candle } from '../candle';

const driver = ref(candle);
</script>

<template>
  <ble-device id="lamp" :driver="driver" name-prefix="PLAY" remember />
  <candle-color-picker
    for="lamp"
    class="wide"
    aria-label="Lamp"
    effect="pulse"
    @change="(event) => event.currentTarget.value"
    @ble-error="(event) => event.detail.error.code"
  />
</template>
