import assert from 'node:assert/strict';
import test from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import { readAddress, readClock, writeAddress } from '../../main/resources/org/egmon/bedside/page/address.js';
import { LookBack } from '../../main/resources/org/egmon/bedside/page/look-back.js';

/** A study with a beat at each of the seconds 1 to 9. What is shown, and each failure, goes into `seen`. */
function viewer() {
  const seen = [];
  const load = async (timeS) => {
    if (timeS < 0) throw new Error('gone');
    const atS = Math.max(1, Math.min(9, Math.floor(timeS)));
    return { moment: { atS, previousS: atS > 1 ? atS - 1 : null, nextS: atS < 9 ? atS + 1 : null } };
  };
  return {
    seen,
    lookBack: new LookBack(
      load,
      (past) => seen.push(past?.moment.atS ?? 'live'),
      (error) => seen.push(error.message),
    ),
  };
}

test('shows only the latest wish, and no late answer after the return to live', async () => {
  const { seen, lookBack } = viewer();
  for (const timeS of [2.5, 3.5, 7.5]) lookBack.go(timeS);
  await settle();
  lookBack.go(4);
  lookBack.go(null);
  await settle();
  assert.deepEqual(seen, [7, 'live']);
});

test('takes every quick step, from the newest beat on, and stops at the first', async () => {
  const { seen, lookBack } = viewer();
  for (let press = 0; press < 2; press++) lookBack.step(-1, 9);
  await settle();
  assert.deepEqual(seen, [9, 8, 7]);
  lookBack.go(2);
  for (let press = 0; press < 3; press++) lookBack.step(-1, 9);
  await settle();
  assert.deepEqual(seen.slice(3), [2, 1]);
});

test('stays where it was when a moment cannot be had', async () => {
  const { seen, lookBack } = viewer();
  lookBack.go(5);
  await settle();
  lookBack.go(-1);
  await settle();
  lookBack.step(1, 9);
  await settle();
  assert.deepEqual(seen, [5, 'gone', 6]);
});

test('reads back the address that it writes, whatever the names hold', () => {
  const address = { study: 'pig 7/a?b#c%', run: 'r&1', atS: 0, channel: 'HIS d+=' };
  assert.deepEqual(readAddress(writeAddress(address)), address);
  assert.deepEqual(readAddress('#/study/100%?at=soon'), { study: '100%', run: null, atS: null, channel: null });
});

test('reads a time as seconds or as a clock, and nothing else', () => {
  assert.deepEqual(['90', ' 2:41.5', '1:00:03', '2,5', '', '-3', '1:2:3:4'].map(readClock), [90, 161.5, 3603, 2.5, null, null, null]);
});
