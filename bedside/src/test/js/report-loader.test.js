import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { runInNewContext } from 'node:vm';
import * as acorn from 'acorn';

const LOADER = readFileSync(new URL('../../main/resources/org/egmon/bedside/page/report-loader.js', import.meta.url), 'utf8');

/** The text of each module in the import map that the loader gives the browser. */
function linked(modules) {
  const scripts = [];
  const document = {
    getElementById: () => ({ textContent: JSON.stringify(modules) }),
    createElement: () => ({}),
    head: { append: (script) => scripts.push(script) },
  };
  runInNewContext(LOADER, { acorn, document, URL, addEventListener() {} });
  const text = (url) => decodeURIComponent(url.slice(url.indexOf(',') + 1)).split('\n//# ')[0];
  return Object.fromEntries(Object.entries(JSON.parse(scripts[0].textContent).imports).map(([name, url]) => [name, text(url)]));
}

test('links every form of import, and a cycle, and leaves what only looks like one', () => {
  const lookalike = "// import x from './gone.js';\nconst µ = ` from './gone.js';`, r = /'/;";
  const modules = linked({
    'report.js': `${lookalike} import "./views/a.js"\nimport {\n b } from\n'./b.js'`,
    'views/a.js': "export * from '../b.js'; export const later = () => import('./c.js');",
    'views/c.js': "export { later } from './a.js'",
    'b.js': 'export const b = 1;',
    'unused.js': '',
  });
  assert.deepEqual(modules, {
    'report.js': `${lookalike} import "views/a.js"\nimport {\n b } from\n"b.js"`,
    'views/a.js': 'export * from "b.js"; export const later = () => import("views/c.js");',
    'views/c.js': 'export { later } from "views/a.js"',
    'b.js': 'export const b = 1;',
  });
});

test('names a module that is missing, and one whose import cannot be known', () => {
  assert.throws(() => linked({ 'report.js': "import './gone.js';" }), /there is no module gone.js/);
  assert.throws(() => linked({ 'report.js': 'import(location.hash);' }), /report.js computes the name/);
});
