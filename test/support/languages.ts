const LOCALES =
  'en en-IN de de-CH es fr pt sv fi pl ru tr he ar ar-EG ar-MA fa ps ur bn hi mr ne my dz th ja zh ko sat';

/** Languages that differ in their signs, marks and digits, and every numbering system under both decimal marks. */
export const LANGUAGES = [
  ...LOCALES.split(' '),
  ...Intl.supportedValuesOf('numberingSystem').flatMap((digits) => [
    `en-u-nu-${digits}`,
    `de-u-nu-${digits}`,
  ]),
];
