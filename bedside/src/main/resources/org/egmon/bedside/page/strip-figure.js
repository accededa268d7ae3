// The signal that a report carries, and the figure of one alarm: a strip from before it above the strip at it.
import { el } from './dom.js';
import { clock, words } from './format.js';
import { drawSignals, endOf, steadyScale } from './signal-drawing.js';
import { palette } from './theme.js';

/** @import { Priority, Signal, Trace } from './api.js' */
/** @import { Study } from './study.js' */

/** @typedef {Omit<Signal, 'values'> & {lowMv: number, highMv: number, levels: string}} StoredSignal A byte for each point, in Base64. */
/** @typedef {Omit<Trace, 'channels'> & {channels: StoredSignal[]}} StoredTrace */
/**
 * @typedef {object} Strip
 * @property {{timeS: number, rule: string | null, priority: Priority, reason: string, onsetS: number | null}} cause
 * @property {number[]} channels
 * @property {StoredTrace[]} before
 * @property {StoredTrace[]} at
 */
/**
 * @typedef {object} ReportSignals
 * @property {{frames: StoredTrace[], usable: boolean, qrsOnsetMs: number | null, tEndMs: number | null} | null} typical
 * @property {{strips: Strip[], leftOut: number}} alarms
 */

const TOP_LEVEL = 254;
const ROW_PX = 58;
/** What a strip's scales take of its width. */
const SCALE_PX = 58;

/**
 * @param {StoredTrace} stored
 * @returns {Trace}
 */
export function unpack(stored) {
  const channels = stored.channels.map(({ lowMv, highMv, levels, ...marks }) => {
    const bytes = Array.from(atob(levels), (byte) => byte.charCodeAt(0));
    return { ...marks, values: bytes.map((level) => (level > TOP_LEVEL ? null : lowMv + (level * (highMv - lowMv)) / TOP_LEVEL)) };
  });
  return { ...stored, channels };
}

/**
 * Both parts have the same scales of time and amplitude.
 * @param {Strip} strip
 * @param {Study} study
 * @returns {{node: HTMLElement, draw(): void}} to be drawn once the node is in the document
 */
export function stripFigure({ cause, channels: indices, before, at }, study) {
  const channels = indices.map((index) => study.channels[index]);
  const parts = Object.entries({ Before: before, At: at })
    .filter(([, stored]) => stored.length)
    .map(([name, stored]) => {
      const traces = stored.map(unpack);
      /** @type {[number, number]} */
      const rangeS = [traces[0].startS, endOf(traces[traces.length - 1])];
      const canvas = /** @type {HTMLCanvasElement} */ (
        el('canvas.fill', { role: 'img', 'aria-label': `Signals from ${clock(rangeS[0])}` })
      );
      const area = el('div.signal-area', {}, canvas);
      area.style.height = `${32 + ROW_PX * channels.length}px`;
      const caption = name === 'Before' ? `${Math.round(cause.timeS - rangeS[1])} s before` : `At the ${cause.rule ? 'alarm' : 'onset'}`;
      const node = el('figure', { 'data-part': name.toLowerCase() }, el('figcaption.caption', {}, caption), area);
      return { traces, rangeS, canvas, node };
    });
  const spanOf = (/** @type {{rangeS: number[]}} */ { rangeS }) => rangeS[1] - rangeS[0];
  const longestS = Math.max(...parts.map(spanOf));
  for (const part of parts) part.node.style.width = `calc(${SCALE_PX}px + (100% - ${SCALE_PX}px) * ${spanOf(part) / longestS})`;
  const signals = parts.flatMap((part) => part.traces).flatMap((trace) => trace.channels);
  const rangeOf = (/** @type {number} */ index) => {
    const [low = 0, high = 0] = d3.extent(
      signals.filter((own) => own.index === index).flatMap((own) => own.values),
      (value) => value,
    );
    return steadyScale(undefined, low, high);
  };
  return {
    node: el(
      'div.strip',
      {},
      parts.map((part) => part.node),
    ),
    draw() {
      const flags = cause.rule ? [{ timeS: cause.timeS, text: words(cause.rule), colour: palette()[cause.priority] }] : [];
      if (cause.onsetS !== null) flags.unshift({ timeS: cause.onsetS, text: 'Onset', colour: palette().marker });
      const scales = new Map(indices.map((index) => [index, rangeOf(index)]));
      for (const { canvas, traces, rangeS } of parts)
        drawSignals(canvas, { traces, rangeS, channels, scales, fixed: true, named: true, flags });
    },
  };
}
