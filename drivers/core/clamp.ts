export const clamp = (value: number, min = 0, max = 1): number => Math.min(max, Math.max(min, value));
