/** The symbols of the assigned units, in runs that count up from the key. `_` is a unit with no symbol. */
const RUNS: Readonly<Record<number, string>> = {
  0x2700: '_ m kg s A K mol cd',
  0x2710: 'm² m³ m/s m/s² m⁻¹ kg/m³ kg/m² m³/kg A/m² A/m mol/m³ kg/m³ cd/m²',
  0x2720: 'rad sr Hz N Pa J W C V F Ω S Wb T H °C lm lx Bq Gy Sv kat',
  0x2740: 'Pa·s N·m N/m rad/s rad/s² W/m² J/K J/(kg·K) J/kg W/(m·K) J/m³ V/m C/m³ C/m² C/m² F/m',
  0x2750: 'H/m J/mol J/(mol·K) C/kg Gy/s W/sr W/(m²·sr) kat/m³',
  0x2760: 'min h d ° ′ ″ ha L t',
  0x2780: 'bar mmHg Å nmi b kn Np B',
  0x27a0: 'yd pc in ft mi psi km/h mph rpm cal kcal kWh °F % ‰ bpm',
  0x27b0: 'Ah mg/dL mmol/L yr mo /m³ W/m² mL/(kg·min) lb',
  0x27c3: 'dB ppm ppb',
};

export function unitSymbol(code: number): string | undefined {
  for (const [first, run] of Object.entries(RUNS)) {
    const symbol = run.split(' ')[code - Number(first)];
    if (symbol && symbol !== '_') return symbol;
  }
}
