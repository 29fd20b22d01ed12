import { bootstrapApplication } from '@angular/platform-browser';
import { App } from './app';
import { Form } from './form';

await bootstrapApplication(location.hash === '#form' ? Form : App);
