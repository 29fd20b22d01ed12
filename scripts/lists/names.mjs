/** `heart-rate` gives `heartRate`. */
export const camelCase = (name) => name.replace(/-(.)/g, (_, first) => first.toUpperCase());

/** `heart-rate` gives `HeartRate`. */
export const pascalCase = (name) => camelCase(`-${name}`);
