import 'ble-elements';
import { AsyncPipe } from '@angular/common';
import { Component, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import { from } from 'rxjs';
import { candle } from '../candle';

@Component({
  selector: 'app-root',
  imports: [AsyncPipe],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <ble-connect [driver]="candle" (ble-status-change)="status.set($event.detail.status)" />
    <candle-color-picker [driver]="candle" />
    <p>Status: {{ status() }}</p>
    <p>Color: {{ (state$ | async)?.color ?? 'unknown' }}</p>
  `,
})
export class App {
  readonly candle = candle;
  readonly state$ = from(candle);
  readonly status = signal('disconnected');
}
