// In the report: one beat that stands for the study, with its marks, on up to fifteen channels.
import { el } from '../dom.js';
import { clock } from '../format.js';
import { drawSignals, endOf } from '../signal-drawing.js';
import { readingOf } from '../signal-readout.js';
import { unpack } from '../strip-figure.js';

/** @import { Trace } from '../api.js' */
/** @import { View } from '../views.js' */

/** What is shown beyond the latest mark, so that the end of the wave can be judged against the baseline. */
const TAIL_SHARE = 0.15;

/**
 * @param {Trace[]} traces the beat's frame, and perhaps the next
 * @returns {[number, number]}
 */
function rangeOf(traces) {
  const [beat] = traces;
  const lastMarkS = Number(beat.triggerS) + (d3.max(beat.channels, (signal) => signal.recoveryMs) ?? -Infinity) / 1000;
  const wantedS = Math.max(endOf(beat), lastMarkS + TAIL_SHARE * beat.durationS);
  return [beat.startS, Math.min(wantedS, endOf(traces[traces.length - 1]))];
}

/** @type {View} */
export default {
  id: 'typical-beat',
  title: 'A typical beat',
  help: 'One real beat, filtered, whose interval lies nearest to the median of beats sampled throughout the study: ● activation, ◆ recovery, and hollow marks over all leads.',
  applies: (study) => study.signals?.typical,
  create({ body, tools }, study) {
    const { frames = [], usable, qrsOnsetMs, tEndMs } = study.signals?.typical ?? {};
    const traces = frames.map(unpack);
    const beat = Object.assign(traces[0], { qrsOnsetMs, tEndMs });
    const stray = study.hasStrayBeatOnly();
    if (stray) for (const signal of beat.channels) Object.assign(signal, { activationMs: null, recoveryMs: null, quality: null });
    const where =
      usable && !stray
        ? `Beat ${beat.beat}, at ${clock(Number(beat.triggerS), 2)}`
        : `No usable beat; the signal at ${clock(beat.startS, 1)}`;
    tools.append(el('span.legend', {}, where));
    const tiles = beat.channels.map(({ index }) => {
      const channel = study.channels[index];
      const canvas = /** @type {HTMLCanvasElement} */ (el('canvas.fill', { role: 'img', 'aria-label': `The beat on ${channel.label}` }));
      const caption = el('figcaption', {}, el('b', {}, channel.label), readingOf(channel, beat)[0]);
      return { channel, canvas, node: el('figure', {}, caption, el('div.signal-area', {}, canvas)) };
    });
    body.append(
      el(
        'div.beats',
        {},
        tiles.map((tile) => tile.node),
      ),
    );
    for (const { channel, canvas } of tiles)
      drawSignals(canvas, { traces, rangeS: rangeOf(traces), channels: [channel], scales: new Map() });
    return { update() {} };
  },
};
