import { Utf8Decoder } from '../../standard/unicode.js';

/** The part of one frame that belongs to one line. */
export interface Piece {
  /** Without the line ending, and without a character whose last bytes are still to come. */
  readonly text: string;
  readonly bytes: Uint8Array;
  /** False if it goes on from the piece before. */
  readonly startsLine: boolean;
  /** The whole line, if this piece ends it. */
  readonly line?: Line;
}

export interface Line {
  readonly text: string;
  /** It was longer than `MAX_LINE_LENGTH`, and `text` is only its start. */
  readonly isCut: boolean;
}

/** In characters. */
const MAX_LINE_LENGTH = 16_384;

const LF = 0x0a;
const CR = 0x0d;

/** Joins one link's frames into lines. A line ends at LF, at CR, or at the two together in either order. */
export class LineSplitter {
  readonly #decoder = new Utf8Decoder();
  /** The line so far. Undefined between lines. */
  #text: string | undefined;
  /** The byte that would be the second half of the line ending that has just come. */
  #partner: number | undefined;

  split(frame: Uint8Array): Piece[] {
    const pieces: Piece[] = [];
    let start = 0;
    if (frame.length > 0 && this.#takePartner(frame[0])) {
      pieces.push({ text: '', bytes: frame.slice(0, 1), startsLine: false });
      start = 1;
    }
    for (let at = start; at < frame.length; at++) {
      if (frame[at] !== LF && frame[at] !== CR) continue;
      const content = frame.subarray(start, at);
      this.#partner = frame[at] === CR ? LF : CR;
      if (at + 1 < frame.length && this.#takePartner(frame[at + 1])) at++;
      pieces.push(this.#endLine(content, frame.slice(start, at + 1)));
      start = at + 1;
    }
    if (start < frame.length) {
      const bytes = frame.slice(start);
      pieces.push(this.#append(this.#decoder.decode(bytes, { stream: true }), bytes));
    }
    return pieces;
  }

  #takePartner(byte: number | undefined) {
    const isPartner = byte === this.#partner;
    this.#partner = undefined;
    return isPartner;
  }

  #append(text: string, bytes: Uint8Array): Piece {
    const before = this.#text;
    // One character over the limit shows that the line was cut. NULs are a C string's end, or padding.
    this.#text = ((before ?? '') + text.replaceAll('\0', '')).slice(0, MAX_LINE_LENGTH + 1);
    return { text, bytes, startsLine: before === undefined };
  }

  #endLine(content: Uint8Array, bytes: Uint8Array): Piece {
    const piece = this.#append(this.#decoder.decode(content), bytes);
    const text = this.#text ?? '';
    this.#text = undefined;
    return { ...piece, line: { text: text.slice(0, MAX_LINE_LENGTH), isCut: text.length > MAX_LINE_LENGTH } };
  }
}
