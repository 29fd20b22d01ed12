/** Stands for a value that is unknown. */
export const DASH = '–';
