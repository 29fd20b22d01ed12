import type { TemplateResult } from 'lit';
import type { BleError } from '../../drivers/core/errors.js';
import type { commonMessages as common } from '../i18n/common.js';
import type { valueMessages as value } from '../i18n/common.js';
import type { messages } from './messages.js';
import type { Session } from './session.js';

/** What the element lends to the views that it loads. */
export interface Host {
  readonly language: string;
  /** Whether the device can be used now. */
  readonly live: boolean;
  localize<English extends object>(messages: {
    section: string;
    english: English;
  }): English & typeof common.english;
  renderFailure(): TemplateResult | undefined;
  /** Asks for a render after a person's action. */
  refresh(): void;
}

/** What each view draws from. */
export interface Context extends Host {
  readonly session: Session;
  readonly text: typeof messages.english & typeof common.english;
  readonly valueText: typeof value.english;
  number(value: number, options?: Intl.NumberFormatOptions): string;
  notice(problem: BleError | string | undefined, id: string): unknown;
}
