import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import lit from 'eslint-plugin-lit';
import globals from 'globals';
import ts from 'typescript-eslint';

const node = {
  regex: `^(node:.*|ws|dbus-native|${builtinModules.join('|')})$|/bluez/|/server/`,
  message: 'Only the BlueZ radio and the bridge server may use Node.',
};
const dom = { regex: '^(lit|@lit/.*)(/|$)|/components/', message: 'A driver knows no DOM.' };
const above = (...layers) => ({
  regex: `(^|/)(${layers.join('|')})/`,
  message: 'Imports point one way: components → devices → standard → core.',
});
const forbid = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

/** An assignment is a statement of its own, or the whole body of an arrow function, or part of a `for`. */
const ASSIGNMENT_IN_EXPRESSION =
  ':not(ExpressionStatement, ForStatement, ArrowFunctionExpression) > AssignmentExpression';

const plainCode = {
  '@typescript-eslint/no-non-null-assertion': 'error',
  '@typescript-eslint/no-unused-expressions': 'error',
  curly: ['error', 'multi-line'],
  eqeqeq: 'error',
  'no-cond-assign': ['error', 'always'],
  'no-multi-assign': 'error',
  'no-nested-ternary': 'error',
  'no-sequences': ['error', { allowInParentheses: false }],
  'no-void': ['error', { allowAsStatement: true }],
  'no-restricted-syntax': [
    'error',
    { selector: ASSIGNMENT_IN_EXPRESSION, message: 'Assign in a statement of its own.' },
  ],
};

export default defineConfig(
  { ignores: ['**/dist/', '**/node_modules/', 'storybook-static/', '.cache/', 'coverage/'] },
  js.configs.recommended,
  ts.configs.recommended,
  lit.configs['flat/recommended'],
  { languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } } },
  {
    files: ['components/**/*.ts', 'drivers/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      // Lit calls a template's listeners with the element as `this`.
      '@typescript-eslint/unbound-method': 'off',
      // An `async` method turns a refused argument into a rejection, which is the drivers' contract.
      '@typescript-eslint/require-await': 'off',
      ...plainCode,
    },
  },
  // What an app's tests load, where Jest's jsdom lacks these.
  {
    files: ['components/**/*.ts', 'drivers/**/*.ts'],
    ignores: ['drivers/cli/**', 'drivers/radios/bluez/**', 'drivers/radios/bridge/server/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        { name: 'TextDecoder', message: 'Use decodeUtf8 from core/bytes.ts.' },
        { name: 'TextEncoder', message: 'Use encodeText from core/bytes.ts.' },
        'structuredClone',
      ],
      'no-restricted-properties': [
        'error',
        { property: 'throwIfAborted', message: 'Use throwIfAborted from core/async.ts.' },
        { object: 'AbortSignal', property: 'any' },
      ],
    },
  },
  // A form control declares the members that `defineFormControl` gives it in an interface of its own name.
  {
    files: ['components/**/*.ts'],
    rules: {
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
    },
  },
  // The scripts of Vue and Svelte components. Two rules would need to see the template as well.
  {
    files: ['**/*.{vue,svelte}'],
    processor: {
      preprocess: (text) => [
        { text: /<script.*?>([^]*?)<\/script>/.exec(text)?.[1] ?? '', filename: 'script.ts' },
      ],
      postprocess: ([messages]) =>
        messages.filter(({ ruleId }) => !/no-unused-vars|prefer-const/.test(ruleId)),
    },
  },
  // Chai asserts through getters.
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
  forbid(['components/**'], node),
  forbid(['drivers/**'], node, dom),
  forbid(['drivers/standard/**'], node, dom, above('devices', 'radios')),
  forbid(['drivers/core/**'], node, dom, above('devices', 'radios', 'standard')),
  forbid(['drivers/cli/**', 'drivers/radios/bluez/**', 'drivers/radios/bridge/server/**'], dom),
);
