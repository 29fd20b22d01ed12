import { needsLinking } from '@angular/compiler-cli/linker';
import linker from '@angular/compiler-cli/linker/babel';
import { transformAsync } from '@babel/core';

// As Angular's CLI does, this finishes compiling Angular's own libraries, so that the page has no compiler.
const link = async (code, filename) =>
  needsLinking(filename, code)
    ? (await transformAsync(code, { filename, plugins: [linker], compact: false })).code
    : undefined;

export default { plugins: [{ name: 'angular-linker', transform: link }] };
