// Draws channels against time, with their marks. The page's sweep and the report's strips are both drawn here.
import { freshCanvas } from './dom.js';
import { clock, words } from './format.js';
import { faded, font, palette } from './theme.js';

/** @import { Channel, Signal, Trace } from './api.js' */

/** Room for the amplitude scales, the times, and the beats' numbers. */
const MARGIN = { left: 56, top: 16, bottom: 16 };
/** Where a beat gets fewer pixels than this, its marks shrink, so as not to hide it. */
const ROOMY_BEAT_PX = 110;
/** In a lower row, the digits of an interval would lie on the signal. */
const ROOMY_ROW_PX = 52;

/**
 * @typedef {object} Scene
 * @property {Trace[]} traces
 * @property {Channel[]} channels one for each row
 * @property {[number, number]} rangeS
 * @property {Map<number, number[]>} scales each channel's range of amplitude; kept and updated, so that it holds still
 * @property {boolean} [fixed] whether the scales stay as they are
 * @property {number} [gain] a multiple of the size at which each channel fills its row
 * @property {number} [selected] a channel's index
 * @property {boolean} [named] whether rows carry their channel's label
 * @property {Trace} [current] the frame that is looked at
 * @property {Trace[]} [overlaid] earlier beats, which are laid over the current one at their triggers
 * @property {{timeS: number, text: string, colour: string}[]} [flags]
 * @property {{label: string, rangeS: [number, number]}[]} [excluded] an empty label stands for all channels
 */

/** @typedef {import('d3').ScaleLinear<number, number>} Scale */
/** @typedef {{channel: Channel, y: Scale, top: number, height: number}} Row */
/** @typedef {{action: 'activation' | 'recovery', trace: Trace, label: string, x: number, y: number}} Mark An empty label: over all leads. */
/** @typedef {{x: Scale, rows: Row[], marks: Mark[], pen: CanvasRenderingContext2D, height: number}} Picture */
/** @typedef {{trace: Trace, signal: Signal}} Piece */

export const endOf = (/** @type {Trace} */ trace) => trace.startS + trace.durationS;

/** @param {Channel} channel */
export const unitOf = (channel) => (['optical', 'calcium'].includes(channel.kind) ? 'a.u.' : channel.unit);

/**
 * @param {Trace[]} traces
 * @param {Channel} channel
 * @returns {Piece[]}
 */
const piecesOf = (traces, channel) =>
  traces.flatMap((trace) => trace.channels.filter((signal) => signal.index === channel.index).map((signal) => ({ trace, signal })));

/**
 * @param {Trace[]} traces
 * @param {Channel} channel
 * @param {number} timeS
 * @returns {number | null} null where there is no sample
 */
export function valueAt(traces, channel, timeS) {
  const holding = traces.filter((trace) => timeS >= trace.startS && timeS < endOf(trace));
  const [piece] = piecesOf(holding, channel);
  if (!piece) return null;
  const { values } = piece.signal;
  const place = Math.max(0, Math.min(values.length - 1, (timeS - piece.trace.firstPointS) / piece.trace.stepS));
  const [before, after] = [values[Math.floor(place)], values[Math.ceil(place)]];
  return before === null || after === null ? null : before + (after - before) * (place % 1);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Piece[]} pieces
 * @param {(timeS: number) => number} x
 * @param {Scale} y
 */
function strokeSignal(pen, pieces, x, y) {
  pen.beginPath();
  let joined = false;
  pieces.forEach(({ trace, signal }, index) => {
    joined &&= Math.abs(trace.startS - endOf(pieces[index - 1].trace)) < trace.stepS;
    signal.values.forEach((value, point) => {
      if (value !== null) pen[joined ? 'lineTo' : 'moveTo'](x(trace.firstPointS + point * trace.stepS), y(value));
      joined = value !== null;
    });
  });
  pen.stroke();
}

/**
 * Activation is a disc and recovery a diamond, so that they differ by more than colour.
 * @param {Picture} picture
 * @param {Mark} mark
 * @param {number} floor where its stem ends
 */
function drawMark({ pen, x, marks }, mark, floor) {
  const room = Math.min(1, (x(endOf(mark.trace)) - x(mark.trace.startS)) / ROOMY_BEAT_PX);
  marks.push(mark);
  const colour = palette()[mark.action];
  pen.fillStyle = faded(colour, mark.label ? 0.55 : 0.3);
  pen.fillRect(mark.x - 0.5, mark.y, 1, floor - mark.y);
  pen.save();
  pen.translate(mark.x, mark.y);
  pen.beginPath();
  d3.symbol(mark.action === 'activation' ? d3.symbolCircle : d3.symbolDiamond, room * (mark.label ? 44 : 30)).context(pen)();
  const [fillStyle, strokeStyle] = mark.label ? [colour, palette().panel] : [palette().panel, colour];
  Object.assign(pen, { fillStyle, strokeStyle, lineWidth: mark.label ? 2 : 3 });
  pen.stroke();
  pen.fill();
  pen.restore();
}

/**
 * @param {Picture} picture
 * @param {Trace[]} traces
 * @param {Piece} piece
 * @param {Row} row
 */
function drawMarks(picture, traces, { trace, signal }, { channel, y, top, height }) {
  const { pen, x } = picture;
  const floor = top + height - 3;
  const timeOf = (/** @type {number} */ ms) => Number(trace.triggerS) + ms / 1000;
  const { activationMs, recoveryMs } = signal;
  Object.assign(pen, { font: font(11, 500), textAlign: 'center', textBaseline: 'bottom', fillStyle: palette().muted });
  if (activationMs !== null && recoveryMs !== null) {
    const [left, right] = [x(timeOf(activationMs)), x(timeOf(recoveryMs))];
    const texts = (height < ROOMY_ROW_PX ? [] : [1, 0]).map((decimals) => (recoveryMs - activationMs).toFixed(decimals));
    pen.fillText(texts.find((text) => pen.measureText(text).width < right - left) ?? '', (left + right) / 2, floor - 1);
    pen.fillStyle = faded(palette().muted, 0.7);
    pen.fillRect(left, floor, right - left, 1);
  } else if (channel.heart && signal.quality && !['good', 'activation_only'].includes(signal.quality)) {
    const [text, left, right] = [words(signal.quality), x(trace.startS), x(endOf(trace))];
    if (pen.measureText(text).width < right - left - 4) pen.fillText(text, (left + right) / 2, floor - 1);
  }
  for (const action of /** @type {const} */ (['activation', 'recovery'])) {
    const ms = signal[`${action}Ms`];
    const value = ms === null ? null : valueAt(traces, channel, timeOf(ms));
    if (ms === null || value === null) continue;
    const mark = { action, trace, label: channel.label, x: x(timeOf(ms)), y: Math.max(top + 4, Math.min(floor, y(value))) };
    drawMark(picture, mark, floor);
  }
}

/**
 * The marks over all surface leads, from which QT and QRS duration come, hang from the top.
 * @param {Picture} picture
 * @param {Trace} trace
 */
function drawCommonMarks(picture, trace) {
  const { x, height } = picture;
  for (const [action, ms] of /** @type {const} */ ([
    ['activation', trace.qrsOnsetMs],
    ['recovery', trace.tEndMs],
  ])) {
    if (typeof ms !== 'number') continue;
    const mark = { action, trace, label: '', x: x(Number(trace.triggerS) + ms / 1000), y: MARGIN.top + 5 };
    drawMark(picture, mark, height - MARGIN.bottom);
  }
}

/**
 * @param {Picture} picture
 * @param {Scene} scene
 * @param {Trace[]} visible
 */
function drawTimeGrid({ pen, x, height }, { rangeS: [fromS, toS], current }, visible) {
  const colours = palette();
  const [left, right] = x.range();
  if (current && visible.length > 2) {
    pen.fillStyle = faded(colours.trace, 0.1);
    pen.fillRect(x(current.startS), MARGIN.top, x(endOf(current)) - x(current.startS), height - MARGIN.top);
  }
  const stepS = d3.tickStep(fromS, toS, (right - left) / 110);
  Object.assign(pen, { font: font(10), textAlign: 'center', textBaseline: 'top' });
  for (let tick = Math.ceil(fromS / stepS) * stepS; tick < toS; tick += stepS) {
    pen.fillStyle = colours.grid;
    pen.fillRect(Math.round(x(tick)), MARGIN.top - 3, 1, height - MARGIN.top - MARGIN.bottom);
    pen.fillStyle = colours.muted;
    const text = clock(tick, Math.max(0, Math.ceil(-Math.log10(stepS) - 1e-6)));
    if (tick >= 0 && x(tick) > left + 20 && x(tick) < right - 20) pen.fillText(text, x(tick), 1);
  }
  Object.assign(pen, { textAlign: 'left', textBaseline: 'bottom' });
  let freeFrom = left;
  for (const trace of visible) {
    if (trace.triggerS === null) continue;
    const at = x(trace.triggerS);
    const long = `${trace.beat} ${(trace.beatClass ?? '').replaceAll('_', ' ')}`;
    const text = pen.measureText(long).width < x(endOf(trace)) - x(trace.startS) - 8 ? long : String(trace.beat);
    pen.fillStyle = trace === current ? colours.text : colours.muted;
    pen.fillRect(at, height - MARGIN.bottom + 2, 1, MARGIN.bottom - 4);
    if (at < freeFrom) continue;
    pen.fillText(text, at + 4, height - 2);
    freeFrom = at + pen.measureText(text).width + 8;
  }
}

/**
 * A range of amplitude that holds still until the signal leaves it, or fills less than 60 % of it.
 * @param {number[] | undefined} previous
 * @param {number} low
 * @param {number} high
 */
export function steadyScale(previous, low, high) {
  if (previous && low >= previous[0] && high <= previous[1] && high - low >= 0.6 * (previous[1] - previous[0])) return previous;
  const margin = 0.06 * (high - low) || 0.5;
  return [low - margin, high + margin];
}

/**
 * @param {Scene} scene
 * @param {Channel} channel
 * @param {Trace[]} visible
 * @param {number} top
 * @param {number} height
 * @returns {Row}
 */
function fitRow({ scales, fixed, gain = 1 }, channel, visible, top, height) {
  const values = piecesOf(visible, channel).flatMap((piece) => piece.signal.values);
  const [low, high] = d3.extent(values, (value) => value);
  if (low !== undefined && !fixed) scales.set(channel.index, steadyScale(scales.get(channel.index), low, high));
  const middle = gain === 1 ? 0 : (d3.median(values) ?? 0);
  const range = (scales.get(channel.index) ?? [0, 1]).map((value) => middle + (value - middle) / gain);
  return { channel, top, height, y: d3.scaleLinear(range, [top + height - (height < ROOMY_ROW_PX ? 4 : 14), top + 3]) };
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Row} row
 * @param {boolean} named
 */
function drawScale(pen, { channel, y, top }, named) {
  const [low, high] = y.domain();
  const size = d3.tickStep(0, high - low, 3);
  const below = top + (named ? 18 : 4);
  Object.assign(pen, { fillStyle: palette().text, font: font(11, 600), textAlign: 'left', textBaseline: 'top' });
  if (named) pen.fillText(channel.label, 0, top + 3, MARGIN.left - 4);
  Object.assign(pen, { fillStyle: palette().muted, font: font(10) });
  pen.fillRect(1, below, 1.5, y(low) - y(low + size));
  pen.fillText(`${Number(size.toPrecision(2))} ${unitOf(channel)}`, 6, below, MARGIN.left - 8);
}

/**
 * @param {Picture} picture
 * @param {Scene} scene
 * @param {Row} row
 * @param {Trace[]} visible
 */
function drawRow(picture, { traces, selected, current, overlaid = [], excluded = [] }, row, visible) {
  const { pen, x } = picture;
  const colours = palette();
  const [fromS, toS] = x.domain();
  pen.fillStyle = faded(colours.muted, 0.18);
  // An exclusion takes whole frames, by the time of their trigger.
  const stretches = excluded.filter(({ label }) => row.channel.heart && (!label || label === row.channel.label));
  for (const trace of visible) {
    const timeS = trace.triggerS ?? trace.startS;
    const [left, right] = [Math.round(x(trace.startS)), Math.round(x(endOf(trace)))];
    if (stretches.some(({ rangeS }) => timeS >= rangeS[0] && timeS < rangeS[1]))
      pen.fillRect(left, row.top + 1, right - left, row.height - 2);
  }
  // Odd and even beats have a colour each, so that alternans shows as two bundles.
  for (const earlier of overlaid) {
    const shiftS = Number(current?.triggerS) - Number(earlier.triggerS);
    const near = traces.filter((trace) => endOf(trace) + shiftS > fromS && trace.startS + shiftS < toS);
    Object.assign(pen, { strokeStyle: faded(Number(earlier.beat) % 2 ? colours.marker : colours.trace, 0.6), lineWidth: 1 });
    strokeSignal(pen, piecesOf(near, row.channel), (timeS) => x(timeS + shiftS), row.y);
  }
  const pieces = piecesOf(visible, row.channel);
  // Wide strokes through crowded points are slow to fill, and hide the shape.
  const crowded = d3.sum(pieces, (piece) => piece.signal.values.length) > 3 * x(toS);
  const strokeStyle = row.channel.index === selected || overlaid.length ? colours.accent : colours.trace;
  Object.assign(pen, { strokeStyle, lineWidth: crowded ? 1 : 1.4, lineJoin: 'round' });
  strokeSignal(pen, pieces, x, row.y);
  for (const piece of pieces) drawMarks(picture, traces, piece, row);
}

/**
 * @param {Picture} picture
 * @param {Scene} scene
 */
function drawFlags({ pen, x, height }, { flags = [], rangeS }) {
  Object.assign(pen, { font: font(11, 600), textBaseline: 'top', strokeStyle: palette().panel, lineWidth: 3 });
  const shown = flags.filter((flag) => flag.timeS >= rangeS[0] && flag.timeS <= rangeS[1]);
  shown.forEach(({ timeS, text, colour }, index) => {
    const leftwards = x(timeS) + pen.measureText(text).width + 8 > x.range()[1];
    const [left, top] = [x(timeS) + (leftwards ? -4 : 4), MARGIN.top + 13 * (index % 3)];
    Object.assign(pen, { fillStyle: colour, textAlign: leftwards ? 'right' : 'left' });
    pen.fillRect(x(timeS) - 0.5, MARGIN.top, 1, height - MARGIN.top - MARGIN.bottom);
    pen.strokeText(text, left, top);
    pen.fillText(text, left, top);
  });
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Scene} scene
 * @returns {Picture} where everything lies, in CSS pixels
 */
export function drawSignals(canvas, scene) {
  const { pen, width, height } = freshCanvas(canvas);
  const x = d3.scaleLinear(scene.rangeS, [MARGIN.left, width - 2]);
  const visible = scene.traces.filter((trace) => endOf(trace) > scene.rangeS[0] && trace.startS < scene.rangeS[1]);
  const rowHeight = (height - MARGIN.top - MARGIN.bottom) / scene.channels.length;
  const rows = scene.channels.map((channel, row) => fitRow(scene, channel, visible, MARGIN.top + row * rowHeight, rowHeight));
  /** @type {Picture} */
  const picture = { x, rows, marks: [], pen, height };
  for (const row of rows) drawScale(pen, row, Boolean(scene.named));
  pen.save();
  pen.beginPath();
  pen.rect(MARGIN.left, 0, width, height);
  pen.clip();
  drawTimeGrid(picture, scene, visible);
  for (const trace of visible) drawCommonMarks(picture, trace);
  for (const row of rows) drawRow(picture, scene, row, visible);
  drawFlags(picture, scene);
  pen.restore();
  return picture;
}
