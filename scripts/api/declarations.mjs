import ts from 'typescript';
import { COMMAND_SOURCE, entries, inRoot } from './package.mjs';

const { NoTruncation, UseAliasDefinedOutsideCurrentScope, UseSingleQuotesForStringLiteralType, InTypeAlias } =
  ts.TypeFormatFlags;

export const hasModifier = (node, flags) => !!(ts.getCombinedModifierFlags(node) & flags);

const declarationFiles = entries.map(({ types }) => inRoot(types));

/** Reads the built `.d.ts` files, which are what a user sees: nothing `@internal` is left in them. */
export const readDeclarations = () => readProgram(declarationFiles, ['web-bluetooth']);

/** Reads those, and the source of the command and its bridge. */
export const readApi = () =>
  readProgram([...declarationFiles, inRoot(COMMAND_SOURCE)], ['web-bluetooth', 'node']);

/** A checker for the files, and the questions that the generators ask of it. */
export function readProgram(files, types) {
  const program = ts.createProgram(files, { strict: true, module: ts.ModuleKind.NodeNext, types });
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  return {
    checker,
    resolve,

    isOurs(node) {
      const file = node.getSourceFile();
      return !program.isSourceFileFromExternalLibrary(file) && !program.isSourceFileDefaultLibrary(file);
    },

    /** The source files under a folder of the checkout. */
    filesIn(folder) {
      const prefix = inRoot(`${folder}/`).replaceAll('\\', '/');
      return program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(prefix));
    },

    /** What a file exports, as `{ name, symbol }`. */
    exportsOf(path) {
      const module = checker.getSymbolAtLocation(program.getSourceFile(inRoot(path)));
      const exported = module ? checker.getExportsOfModule(module) : [];
      return exported.map((symbol) => ({ name: symbol.name, symbol: resolve(symbol) }));
    },

    /** `class`, `function`, `constant` or `type`. */
    kindOf(symbol) {
      if (symbol.flags & ts.SymbolFlags.Class) return 'class';
      if (!(symbol.flags & ts.SymbolFlags.Value)) return 'type';
      return checker.getTypeOfSymbol(symbol).getCallSignatures().length ? 'function' : 'constant';
    },

    /** With `spelledOut`, an alias gives way to what it stands for. */
    textOf(type, spelledOut) {
      const flags = NoTruncation | UseAliasDefinedOutsideCurrentScope | UseSingleQuotesForStringLiteralType;
      return checker
        .typeToString(type, undefined, flags | (spelledOut ? InTypeAlias : 0))
        .replaceAll('; }', ' }');
    },
  };
}
