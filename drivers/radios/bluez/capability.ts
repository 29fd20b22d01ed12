// Apart from pairing.ts, whose declarations reach the D-Bus library's, which need @types/node.

/** What this side can show and take in, from which the two sides work out how to pair. */
export type PairingCapability =
  'KeyboardDisplay' | 'DisplayYesNo' | 'DisplayOnly' | 'KeyboardOnly' | 'NoInputNoOutput';
