import assert from 'node:assert/strict';
import { test } from 'node:test';
import { crc32 } from 'node:zlib';
import { csvOf, resolutionChunk } from '../../main/resources/org/egmon/bedside/page/figure-files.js';

test('a figure’s data keeps text as text, and blanks blank', () => {
  assert.equal(csvOf([['=1+1', 'a "b", c', -1.5, null, NaN]]), `'=1+1,"a ""b"", c",-1.5,,\n`);
});

test('a PNG says that it has 300 dots to the inch', () => {
  const chunk = Buffer.from(resolutionChunk());
  assert.equal(Math.round(chunk.readUInt32BE(8) * 0.0254), 300);
  assert.equal(chunk.readUInt32BE(17), crc32(chunk.subarray(4, 17)));
});
