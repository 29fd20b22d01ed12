// The parts of the API that no declaration file shows: the command line and the bridge's messages.
import { posix } from 'node:path';
import ts from 'typescript';
import { COMMAND_SOURCE, pkg } from './package.mjs';
import { TypeLines } from './type-lines.mjs';

const BRIDGE = 'drivers/radios/bridge';
const BRIDGE_EXPORTS = ['Message', 'VERSION', 'SUBPROTOCOL', 'CLOSE'];

/** Every node in the files that passes the test. */
function findAll(files, test) {
  const found = [];
  const visit = (node) => {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  files.forEach(visit);
  return found;
}

/** The calls of a function or a method, private or not, with this name. */
function callsOf(files, name) {
  const callee = new RegExp(`(^|[.#])${name}$`);
  return findAll(files, (node) => ts.isCallExpression(node) && callee.test(node.expression.getText()));
}

/** Each command's flags, from the options that it gives to `parseArgs`, and the JSON that it prints. */
export function commandLines(declarations) {
  const { checker, filesIn, textOf } = declarations;
  const types = new TypeLines(declarations);
  const files = filesIn(posix.dirname(COMMAND_SOURCE));
  const commandOf = (node) => `${pkg.name} ${posix.basename(node.getSourceFile().fileName, '.ts')}`;

  const flags = callsOf(files, 'parseArgs').flatMap((call) => {
    const options = checker.getTypeAtLocation(call.arguments[0]).getProperty('options');
    return checker
      .getTypeOfSymbol(options)
      .getProperties()
      .flatMap((flag) =>
        checker
          .getTypeOfSymbol(flag)
          .getProperties()
          .map(
            (one) => `${commandOf(call)} --${flag.name} ${one.name}: ${textOf(checker.getTypeOfSymbol(one))}`,
          ),
      );
  });
  const main = files.filter(({ fileName }) => fileName.endsWith(COMMAND_SOURCE));
  const mainFlags = findAll(main, (node) => ts.isStringLiteral(node) && /^--?\w+$/.test(node.text));
  const variables = files.flatMap(({ text }) => text.match(/(?<=process\.env\.)BLE_\w+/g) ?? []);
  const json = callsOf(files, 'printableJson').flatMap((call) =>
    types.ofType(`${commandOf(call)} --json line`, checker.getTypeAtLocation(call.arguments[0])),
  );
  return [
    ...mainFlags.map(({ text }) => `${pkg.name} ${text}`),
    ...variables.map((name) => `${pkg.name} reads ${name}`),
    ...flags,
    ...json,
  ];
}

/** The bridge's frames, and the calls that each side answers. */
export function bridgeLines(declarations) {
  const { checker, exportsOf, filesIn } = declarations;
  const types = new TypeLines(declarations);
  const server = filesIn(`${BRIDGE}/server`);
  const signatureOf = (node) => checker.getTypeAtLocation(node).getCallSignatures()[0];
  const callLines = (path, argumentTypes) => [
    `${path} takes ${argumentTypes.length}`,
    ...argumentTypes.flatMap((type, index) => types.ofType(`${path}(${index + 1})`, type)),
  ];

  const frames = exportsOf(`${BRIDGE}/messages.ts`)
    .filter(({ name }) => BRIDGE_EXPORTS.includes(name))
    .flatMap(({ name, symbol }) => types.ofSymbol(`bridge ${name}`, symbol));

  // Each is written `name: method([shapes of the arguments], run)`.
  const toBridge = callsOf(server, 'method')
    .filter(({ parent }) => ts.isPropertyAssignment(parent))
    .flatMap(({ parent, arguments: [shapes, run] }) => {
      const path = `call to the bridge ${parent.name.text}`;
      const accepted = shapes.elements.map(
        (shape) => checker.getTypePredicateOfSignature(signatureOf(shape)).type,
      );
      const answer = checker.getAwaitedType(signatureOf(run).getReturnType());
      return [...callLines(path, accepted), ...types.ofType(`${path}()`, answer)];
    });

  const toClient = callsOf(server, 'call')
    .filter((call) => ts.isStringLiteral(call.arguments[0]))
    .flatMap(({ arguments: [name, ...sent] }) =>
      callLines(
        `call to the client ${name.text}`,
        sent.map((node) => checker.getTypeAtLocation(node)),
      ),
    );

  return [...frames, ...toBridge, ...toClient];
}
