// Starts the report. A plain script, since it must give the browser its import map before any module is loaded.
// A module in a data URL has no folder to be relative to, so each import is given a plain name, which that map resolves.
// Modules are parsed, so whatever is valid on the page is valid here; anything else is written into the report.
{
  const ENTRY = 'report.js';
  const IMPORTING = ['ImportDeclaration', 'ImportExpression', 'ExportAllDeclaration', 'ExportNamedDeclaration'];
  /** @type {Record<string, string>} */
  const sources = JSON.parse(document.getElementById('modules')?.textContent ?? '{}');
  /** @type {Record<string, string>} */
  const imports = {};

  /** @type {(node: any) => import('acorn').Expression[]} */
  const specifiers = (node) => {
    if (typeof node !== 'object' || node === null) return [];
    return IMPORTING.includes(node.type) && node.source ? [node.source] : Object.values(node).flatMap(specifiers);
  };

  /** @type {(name: string) => void} */
  const link = (name) => {
    if (name in imports) return;
    if (!(name in sources)) throw new Error(`there is no module ${name}`);
    imports[name] = '';
    let text = sources[name];
    const found = specifiers(acorn.parse(text, { ecmaVersion: 'latest', sourceType: 'module' }));
    for (const specifier of found.sort((one, other) => other.start - one.start)) {
      if (specifier.type !== 'Literal') throw new Error(`${name} computes the name of an import`);
      const imported = new URL(String(specifier.value), `file:///${name}`).pathname.slice(1);
      link(imported);
      text = text.slice(0, specifier.start) + JSON.stringify(imported) + text.slice(specifier.end);
    }
    imports[name] = `data:text/javascript;charset=utf-8,${encodeURIComponent(`${text}\n//# sourceURL=${name}`)}`;
  };

  /** @type {(type: string, textContent: string) => void} */
  const run = (type, textContent) => document.head.append(Object.assign(document.createElement('script'), { type, textContent }));

  addEventListener('error', (event) => document.querySelector('main')?.prepend(`This report could not be drawn in full: ${event.message}`));
  link(ENTRY);
  run('importmap', JSON.stringify({ imports }));
  run('module', `import '${ENTRY}';`);
}
