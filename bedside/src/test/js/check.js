// Checks the page's code: Biome and tsc on every module that tsconfig.json does not list as older than the checks, and
// Biome and Node's test runner on this folder. With --write, Biome formats and fixes what it can.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

process.chdir(fileURLToPath(new URL('../../..', import.meta.url)));
const TESTS = 'src/test/js';
const config = ts.parseJsonConfigFileContent(ts.readConfigFile('tsconfig.json', ts.sys.readFile).config, ts.sys, '.');

const node = (...words) => spawnSync(process.execPath, words, { stdio: 'inherit' }).status === 0;

/** The tsc command would also report on the older modules that a checked one imports, so the compiler is asked file by file. */
function typesHold() {
  const program = ts.createProgram(config.fileNames, config.options);
  const found = config.fileNames.flatMap((name) => ts.getPreEmitDiagnostics(program, program.getSourceFile(name)));
  const faults = ts.sortAndDeduplicateDiagnostics([...config.errors, ...found]);
  const host = { getCurrentDirectory: ts.sys.getCurrentDirectory, getCanonicalFileName: String, getNewLine: () => '\n' };
  console.log(`${ts.formatDiagnostics(faults, host)}tsc: ${faults.length} errors in ${config.fileNames.length} files.`);
  return faults.length === 0;
}

const tests = readdirSync(TESTS).filter((name) => name.endsWith('.test.js'));
const passed = [
  node('node_modules/@biomejs/biome/bin/biome', 'check', '--error-on-warnings', ...process.argv.slice(2), ...config.fileNames, TESTS),
  typesHold(),
  node('--test', '--test-reporter=dot', ...tests.map((name) => `${TESTS}/${name}`)),
];
process.exitCode = passed.every(Boolean) ? 0 : 1;
