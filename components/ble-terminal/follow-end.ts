import type { ReactiveController } from 'lit';
import type { BleElement } from '../base/element.js';

/** In px. Zoom leaves a fraction between the end and the furthest that a box scrolls. */
const END_TOLERANCE = 4;

/** Keeps a growing box scrolled to its end, unless a person has scrolled up. */
export class FollowEndController implements ReactiveController {
  isFollowing = true;

  readonly #host: BleElement;
  readonly #findBox: () => Element | null;
  /** Where the box was last seen or put. */
  #top = 0;

  constructor(host: BleElement, findBox: () => Element | null) {
    this.#host = host;
    this.#findBox = findBox;
    host.addController(this);
  }

  readonly onScroll = (): void => {
    const wasFollowing = this.isFollowing;
    this.#look();
    if (this.isFollowing !== wasFollowing) this.#host.requestUpdate();
  };

  readonly resume = (): void => {
    this.isFollowing = true;
    this.#scrollToEnd();
    this.#host.requestUpdate();
  };

  /** A box that is moved loses its place, which is not a person scrolling up. */
  hostConnected(): void {
    this.isFollowing = true;
    this.#top = 0;
  }

  /** In a flood a render can come before the `scroll` event, and must not undo the scrolling. */
  hostUpdate(): void {
    this.#look();
  }

  hostUpdated(): void {
    if (this.isFollowing) this.#scrollToEnd();
  }

  #look() {
    const box = this.#findBox();
    if (!box) return;
    const { scrollTop, scrollHeight, clientHeight } = box;
    if (scrollHeight - scrollTop - clientHeight <= END_TOLERANCE) this.isFollowing = true;
    else if (scrollTop < this.#top) this.isFollowing = false;
    this.#top = scrollTop;
  }

  #scrollToEnd() {
    const box = this.#findBox();
    if (!box) return;
    box.scrollTop = box.scrollHeight;
    this.#top = box.scrollTop;
  }
}
