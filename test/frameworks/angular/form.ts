import 'ble-elements';
import { Component, CUSTOM_ELEMENTS_SCHEMA, Directive, forwardRef } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import {
  CheckboxControlValueAccessor,
  FormControl,
  FormGroup,
  NG_VALUE_ACCESSOR,
  ReactiveFormsModule,
} from '@angular/forms';
import { map } from 'rxjs';

/** A switch has `checked` and `change`, as a checkbox does. */
@Directive({
  selector: 'ble-switch',
  providers: [{ provide: NG_VALUE_ACCESSOR, useExisting: forwardRef(() => SwitchAccessor), multi: true }],
})
export class SwitchAccessor extends CheckboxControlValueAccessor {}

@Component({
  selector: 'app-root',
  imports: [ReactiveFormsModule, SwitchAccessor],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <form [formGroup]="form">
      <ble-device type="candle" simulate>
        <ble-connect />
        <candle-color-picker formControlName="color" ngDefaultControl />
      </ble-device>
      <ble-device type="uart" simulate>
        <ble-connect />
        <ble-switch formControlName="led" label="LED" on="go" off="stop" />
        <ble-slider formControlName="fan" ngDefaultControl label="Fan" template="fan {value}" />
      </ble-device>
    </form>
    <button (click)="form.patchValue({ fan: 100 })">Full</button>
    <p>{{ json() }}</p>
  `,
})
export class Form {
  readonly form = new FormGroup({
    color: new FormControl('#00ff00'),
    led: new FormControl(true),
    fan: new FormControl(30),
  });
  readonly json = toSignal(this.form.valueChanges.pipe(map((value) => JSON.stringify(value))));
}
