import { correction, generate } from 'lean-qr';

/** The light margin that a reader needs, in modules. */
const QUIET_ZONE = 4;
/** Black on white, whatever the terminal's theme. */
const COLORS = '\x1b[38;5;16;48;5;231m';
const RESET = '\x1b[0m';

function cell(isTopDark: boolean, isBottomDark: boolean): string {
  if (isTopDark) return isBottomDark ? '█' : '▀';
  return isBottomDark ? '▄' : ' ';
}

/** Draws a QR code, two modules to a character. Gives nothing if the terminal is too narrow for it. */
export function qrCode(text: string, columns: number): string | undefined {
  const code = generate(text, { minCorrectionLevel: correction.L });
  const end = code.size + QUIET_ZONE;
  if (end + QUIET_ZONE > columns) return undefined;
  const lines = [];
  for (let y = -QUIET_ZONE; y < end; y += 2) {
    let line = '';
    for (let x = -QUIET_ZONE; x < end; x++) line += cell(code.get(x, y), code.get(x, y + 1));
    lines.push(COLORS + line + RESET);
  }
  return lines.join('\n');
}
