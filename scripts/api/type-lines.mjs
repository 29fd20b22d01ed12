// Describes a type as lines that each stand alone, such as `Rgb.r: number`. Each member, parameter and choice of
// a union has its own line, so that adding one only adds a line, and removing one takes a line away.
import ts from 'typescript';
import { hasModifier } from './declarations.mjs';

const { ModifierFlags, ObjectFlags, SymbolFlags, TypeFlags } = ts;

/** The members by which an element talks to Lit and to the browser. */
const ELEMENT_HOOK =
  /^(styles|properties|shadowRootOptions|render|update|willUpdate|updated|firstUpdated|getUpdateComplete|\w+Callback)$/;

/** The properties that tell the objects of a union apart. */
const DISCRIMINANTS = ['type', 'kind'];

const ARRAYS = ['Array', 'ReadonlyArray'];

/** Their type argument says only which kind of buffer they are on. */
const BYTE_VIEWS = ['Uint8Array', 'DataView', 'ArrayBufferView'];

export class TypeLines {
  #declarations;
  #checker;
  #names;
  /** The types that are being spelled out, so that one that holds itself comes to an end. */
  #open = new Set();

  /** Our types go by name if it is in `names`. The others are spelled out, so their names are free to change. */
  constructor(declarations, names = new Set()) {
    this.#declarations = declarations;
    this.#checker = declarations.checker;
    this.#names = names;
  }

  /** The lines of an export. */
  ofSymbol(name, symbol) {
    const lines = [];
    if (symbol.flags & SymbolFlags.Class) return this.#classLines(name, symbol);
    if (symbol.flags & SymbolFlags.Type) {
      lines.push(...this.#definition(name, this.#checker.getDeclaredTypeOfSymbol(symbol)));
    }
    if (symbol.flags & SymbolFlags.Value)
      lines.push(...this.ofType(name, this.#checker.getTypeOfSymbol(symbol)));
    return lines;
  }

  /** The lines of whatever is at `path`. */
  ofType(path, type, { optional = false } = {}) {
    if (!type.isUnion()) return this.#oneType(path, type);
    const choices = type.types.filter(({ flags }) => !(optional && flags & TypeFlags.Undefined));
    const isBoolean = choices.filter(({ flags }) => flags & TypeFlags.BooleanLiteral).length === 2;
    return choices.flatMap((choice) => {
      if (isBoolean && choice.flags & TypeFlags.BooleanLiteral) return `${path}: boolean`;
      return this.#oneType(path + this.#discriminant(choice), choice);
    });
  }

  #definition(name, type) {
    const isOwnShape = this.#nameOf(type) === name;
    return isOwnShape ? this.#spelledOut(name, type) : this.ofType(name, type);
  }

  #classLines(name, symbol) {
    const instance = this.#checker.getDeclaredTypeOfSymbol(symbol);
    const constructor = this.#checker.getTypeOfSymbol(symbol);
    return [
      ...constructor.getConstructSignatures().flatMap((one) => this.#parameters(`${name}.constructor`, one)),
      ...this.#properties(`${name}.static`, constructor),
      ...this.#spelledOut(name, instance),
    ];
  }

  #isOurs(symbol) {
    return (symbol.declarations ?? []).some(this.#declarations.isOurs);
  }

  /** The name that a user knows an object type by, if there is one. */
  #nameOf(type) {
    const { aliasSymbol, symbol } = type;
    if (aliasSymbol && this.#names.has(aliasSymbol.name) && !type.isUnion()) return aliasSymbol.name;
    if (this.#checker.isTupleType(type)) return 'Tuple';
    const isNominal = (type.target ?? type).objectFlags & ObjectFlags.ClassOrInterface;
    if (isNominal && (this.#names.has(symbol.name) || !this.#isOurs(symbol))) return symbol.name;
    return undefined;
  }

  #discriminant(type) {
    if (this.#nameOf(type)) return '';
    for (const name of DISCRIMINANTS) {
      const property = type.getProperty(name);
      const value = property && this.#checker.getTypeOfSymbol(property);
      if (value?.isStringLiteral()) return `[${name}=${value.value}]`;
    }
    return '';
  }

  #oneType(path, type) {
    const name = this.#nameOf(type);
    return name ? this.#named(path, name, type) : this.#spelledOut(path, type);
  }

  #typeArguments(name, type) {
    if (type.aliasSymbol?.name === name) return type.aliasTypeArguments ?? [];
    if (!(type.objectFlags & ObjectFlags.Reference)) return [];
    return this.#checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
  }

  #named(path, name, type) {
    if (BYTE_VIEWS.includes(name)) return [`${path}: ${name}`];
    const parts = this.#typeArguments(name, type).flatMap((argument, index) =>
      this.ofType(ARRAYS.includes(name) ? `${path}[]` : `${path}<${index + 1}>`, argument),
    );
    return [`${path}: ${name}`, ...parts];
  }

  #spelledOut(path, type) {
    if (type.isIntersection()) return type.types.flatMap((part) => this.#part(path, part));
    if (!(type.flags & TypeFlags.Object)) return [`${path}: ${this.#declarations.textOf(type, true)}`];
    if (this.#open.has(type)) return [`${path}: (recursive)`];
    this.#open.add(type);
    const lines = [
      ...this.#ancestors(type).map((name) => `${path}: ${name}`),
      ...type.getCallSignatures().flatMap((one) => this.#signature(path, one)),
      ...type.getConstructSignatures().flatMap((one) => this.#signature(`${path}.constructor`, one)),
      ...this.#indexes(path, type),
      ...this.#properties(path, type),
    ];
    this.#open.delete(type);
    return lines.length ? lines : [`${path}: object`];
  }

  /** One side of an `&`, whose members count as those of the whole. */
  #part(path, type) {
    const isForeign = type.symbol && !this.#isOurs(type.symbol);
    return isForeign ? this.#oneType(path, type) : this.#spelledOut(path, type);
  }

  /** The base types that a user can name, up to the first that is not ours. */
  #ancestors(type) {
    return ((type.target ?? type).getBaseTypes() ?? []).flatMap((base) => {
      const name = this.#nameOf(base);
      const further = base.symbol && this.#isOurs(base.symbol) ? this.#ancestors(base) : [];
      return name ? [name, ...further] : further;
    });
  }

  #indexes(path, type) {
    return this.#checker
      .getIndexInfosOfType(type)
      .flatMap((index) => this.ofType(`${path}[${this.#declarations.textOf(index.keyType)}]`, index.type));
  }

  #isPublished(property) {
    const [node] = property.declarations ?? [];
    if (!node) return property.name !== 'prototype';
    if (!this.#isOurs(property) || hasModifier(node, ModifierFlags.Private)) return false;
    if (property.name.startsWith('#') || property.name.startsWith('__')) return false;
    const inElement = ts.isClassElement(node) && node.getSourceFile().fileName.includes('/dist/components/');
    return !(inElement && ELEMENT_HOOK.test(property.name));
  }

  #properties(path, type) {
    const published = type.getProperties().filter((property) => this.#isPublished(property));
    return published.flatMap((property) => {
      const optional = Boolean(property.flags & SymbolFlags.Optional);
      const isProtected = property.declarations?.some((node) => hasModifier(node, ModifierFlags.Protected));
      const member = `${path}.${isProtected ? 'protected.' : ''}${property.name}${optional ? '?' : ''}`;
      return this.ofType(member, this.#checker.getTypeOfSymbol(property), { optional });
    });
  }

  #signature(path, signature) {
    return [...this.#parameters(path, signature), ...this.ofType(`${path}()`, signature.getReturnType())];
  }

  #parameters(path, signature) {
    const parameters = signature.getParameters().map((symbol) => {
      const node = symbol.valueDeclaration;
      const optional = Boolean(node?.questionToken ?? node?.dotDotDotToken ?? node?.initializer);
      return { optional, type: this.#checker.getTypeOfSymbol(symbol) };
    });
    return [
      `${path} can be called with ${parameters.filter(({ optional }) => !optional).length}`,
      ...parameters.flatMap(({ type, optional }, index) =>
        this.ofType(`${path}(${index + 1})`, type, { optional }),
      ),
    ];
  }
}
