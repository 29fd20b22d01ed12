import { createApp } from 'vue';
import App from './App.vue';
import Form from './Form.vue';

createApp(location.hash === '#form' ? Form : App).mount('#app');
