// What the pointer does on the signals: a drag on a mark moves it, any other drag sets calipers, and a click picks a point.
// The line beneath the signals then offers the edits that go with it.
import { button, el, render } from './dom.js';
import { clock, quantity } from './format.js';
import { endOf, unitOf, valueAt } from './signal-drawing.js';
import { momentOf } from './sweep.js';
import { font, palette } from './theme.js';

/** @import { Channel, Trace } from './api.js' */
/** @import { Mark, Picture } from './signal-drawing.js' */
/** @import { Study } from './study.js' */
/** @import { Sweep } from './sweep.js' */

const REACH_PX = 8;
/** A shorter movement is the tremor of a click. */
const LEAST_DRAG_PX = 3;

/** @typedef {{channel: Channel, fromS: number, toS: number}} Calipers Both times are the same for a point. */

/** To a tenth of a ms, which is finer than any pointer. */
const msAfter = (/** @type {Trace} */ trace, /** @type {number} */ timeS) => ((timeS - Number(trace.triggerS)) * 1000).toFixed(1);

export class SignalPointer {
  /** The line beneath the signals. */
  node = el('div.signal-actions');
  /** @type {Calipers | null} */
  #calipers = null;
  /** @type {{mark: Mark, timeS: number} | null} */
  #moved = null;
  /** @type {{startX: number, dragging: boolean} | null} */
  #press = null;
  /** @type {Picture | null} */
  #picture = null;
  /** @type {Trace[]} */
  #traces = [];
  #canvas;
  #study;
  #sweep;
  #redraw;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Study} study
   * @param {Sweep} sweep
   * @param {() => void} redraw
   */
  constructor(canvas, study, sweep, redraw) {
    this.#canvas = canvas;
    this.#study = study;
    this.#sweep = sweep;
    this.#redraw = redraw;
    canvas.addEventListener('pointerdown', (event) => this.#down(event));
    canvas.addEventListener('pointermove', (event) => this.#move(event));
    canvas.addEventListener('pointerup', () => this.#up());
    canvas.addEventListener('pointercancel', () => this.clear());
  }

  clear() {
    this.#calipers = null;
    this.#moved = null;
    this.#press = null;
  }

  /**
   * Adds the calipers or the mark in motion to a fresh picture.
   * @param {Picture} picture
   * @param {Trace[]} traces
   */
  draw(picture, traces) {
    this.#picture = picture;
    this.#traces = traces;
    const [fromS, toS] = picture.x.domain();
    const set = this.#calipers;
    const inView = set && Math.max(set.fromS, set.toS) >= fromS && Math.min(set.fromS, set.toS) <= toS;
    const row = picture.rows.find((own) => inView && own.channel === set.channel);
    if (this.#moved) {
      const { mark, timeS } = this.#moved;
      this.#drawLegs(picture, [timeS], mark.y - 14, palette()[mark.action], `${msAfter(mark.trace, timeS)} ms`);
    } else if (set && row) {
      const text = set.fromS === set.toS ? '' : `${(1000 * Math.abs(set.toS - set.fromS)).toFixed(0)} ms`;
      this.#drawLegs(picture, [set.fromS, set.toS], row.top + 14, palette().medium, text);
    }
    const offered = row && !this.#moved ? set : null;
    render(this.node, [offered, this.#study.editable], () => (offered ? this.#offers(offered) : this.#hint()));
  }

  /**
   * @param {Picture} picture
   * @param {number[]} timesS
   * @param {number} barY
   * @param {string} colour
   * @param {string} text
   */
  #drawLegs({ pen, x, height }, timesS, barY, colour, text) {
    const [left, right] = [x(Math.min(...timesS)), x(Math.max(...timesS))];
    Object.assign(pen, { fillStyle: colour, strokeStyle: palette().panel, lineWidth: 4 });
    Object.assign(pen, { font: font(12, 600), textAlign: 'center', textBaseline: 'bottom' });
    for (const at of [left, right]) pen.fillRect(at - 0.5, 14, 1, height - 30);
    pen.fillRect(left, barY, right - left, 1);
    pen.strokeText(text, (left + right) / 2, Math.max(26, barY - 1));
    pen.fillText(text, (left + right) / 2, Math.max(26, barY - 1));
  }

  /** @param {PointerEvent} event */
  #markAt({ offsetX, offsetY }) {
    const distance = (/** @type {Mark} */ mark) => Math.hypot(mark.x - offsetX, mark.y - offsetY);
    const nearest = this.#study.editable ? d3.least(this.#picture?.marks ?? [], distance) : undefined;
    return nearest && distance(nearest) <= REACH_PX ? nearest : undefined;
  }

  /**
   * @param {PointerEvent} event
   * @returns {'fromS' | 'toS' | undefined}
   */
  #legAt({ offsetX }) {
    const [set, x] = [this.#calipers, this.#picture?.x];
    if (!set || !x || set.fromS === set.toS) return undefined;
    return /** @type {const} */ (['toS', 'fromS']).find((leg) => Math.abs(x(set[leg]) - offsetX) <= REACH_PX / 2);
  }

  /** @param {PointerEvent} event */
  #down(event) {
    const picture = this.#picture;
    const row = picture?.rows.findLast((own) => own.top <= event.offsetY) ?? picture?.rows[0];
    if (event.button !== 0 || !picture || !row || event.offsetX < picture.x.range()[0]) return;
    const timeS = picture.x.invert(event.offsetX);
    const [leg, set] = [this.#legAt(event), this.#calipers];
    const mark = leg ? undefined : this.#markAt(event);
    this.#canvas.setPointerCapture(event.pointerId);
    this.#press = { startX: event.offsetX, dragging: Boolean(leg) };
    this.#moved = mark ? { mark, timeS: picture.x.invert(mark.x) } : null;
    this.#calipers = { channel: row.channel, fromS: timeS, toS: timeS };
    if (leg && set) this.#calipers = { ...set, fromS: set[leg === 'toS' ? 'fromS' : 'toS'], toS: timeS };
    // The sweep stops where it is, and the other views turn to the beat under the pointer.
    const frame = mark?.trace ?? this.#traces.findLast((trace) => trace.startS <= timeS);
    const [fromS, toS] = picture.x.domain();
    if (!this.#sweep.overlay) this.#sweep.pin([fromS, toS]);
    if (frame && !leg) this.#study.lookAt(momentOf(frame));
    this.#redraw();
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const [press, picture] = [this.#press, this.#picture];
    if (!press || !picture) {
      this.#canvas.style.cursor = this.#legAt(event) || this.#markAt(event) ? 'ew-resize' : '';
      return;
    }
    press.dragging ||= Math.abs(event.offsetX - press.startX) >= LEAST_DRAG_PX;
    if (!press.dragging) return;
    const timeS = picture.x.copy().clamp(true).invert(event.offsetX);
    if (this.#moved) this.#moved.timeS = timeS;
    else if (this.#calipers) this.#calipers.toS = timeS;
    this.#redraw();
  }

  #up() {
    if (this.#moved && this.#press?.dragging) {
      const { mark, timeS } = this.#moved;
      this.#setMark(mark.action, mark.label, mark.trace, timeS);
    }
    this.#moved = null;
    this.#press = null;
    this.#redraw();
  }

  /**
   * @param {string} action
   * @param {string} label
   * @param {Trace} trace
   * @param {number} timeS
   */
  #setMark(action, label, trace, timeS) {
    this.#calipers = null;
    this.#study.edit({ action, channel: label, fromS: Number(trace.triggerS), value: msAfter(trace, timeS) });
  }

  #hint() {
    const correcting = this.#study.editable
      ? 'Drag ● or ◆ to move a mark, or click to place one.'
      : 'To correct an ended study: egmon export --signal, then egmon review.';
    return `Drag for calipers. ${correcting}`;
  }

  /** @param {Calipers} set */
  #offers({ channel, fromS: oneS, toS: otherS }) {
    const [fromS, toS] = [Math.min(oneS, otherS), Math.max(oneS, otherS)].map((timeS) => Number(Math.max(0, timeS).toFixed(3)));
    const [first, second] = [oneS, otherS].map((timeS) => valueAt(this.#traces, channel, timeS));
    const editable = this.#study.editable && channel.heart;
    const offer = (/** @type {string} */ text, /** @type {string} */ title, /** @type {() => void} */ act) =>
      button(text, title, () => {
        act();
        this.clear();
        this.#redraw();
      });
    const exclude = (/** @type {string} */ label, /** @type {number | null} */ untilS) => () =>
      this.#study.edit({ action: 'exclude', channel: label, fromS, toS: untilS });
    const close = offer('×', 'Put the calipers away', () => {});
    if (fromS === toS) {
      const reading = el('b', {}, `${channel.label} at ${clock(fromS, 3)}: ${quantity(first, unitOf(channel))}`);
      const marks = this.#placings(channel, oneS).map(({ name, act }) =>
        offer(`${name} here`, 'Later beats follow this point of the wave', act),
      );
      const rest = offer('Exclude from here on', `Measure ${channel.label} in no later beat`, exclude(channel.label, null));
      return [reading, ...(editable ? [...marks, rest] : []), close];
    }
    const rise = first === null || second === null ? '' : ` · Δ ${quantity(second - first, unitOf(channel))} on ${channel.label}`;
    const spanS = Math.abs(otherS - oneS);
    const title = 'Leave out the beats whose trigger lies between the calipers';
    return [
      el('b', {}, `${(1000 * spanS).toFixed(0)} ms · ${(60 / spanS).toFixed(0)} /min${rise}`),
      editable && offer(`Exclude on ${channel.label}`, title, exclude(channel.label, toS)),
      editable && offer('Exclude on all channels', title, exclude('', toS)),
      close,
    ];
  }

  /**
   * Activation belongs to the beat of its own frame, and recovery to the latest beat before it.
   * @param {Channel} channel
   * @param {number} timeS
   */
  #placings(channel, timeS) {
    const beats = this.#traces.filter((trace) => trace.triggerS !== null);
    const owners = {
      activation: beats.find((trace) => timeS >= trace.startS && timeS < endOf(trace)),
      recovery: channel.kind === 'bipolar' ? undefined : beats.findLast((trace) => Number(trace.triggerS) < timeS),
    };
    /** @type {Record<string, string>} */
    const names =
      channel.kind === 'surface'
        ? { activation: '● QRS onset', recovery: '◆ T end' }
        : { activation: '● Activation', recovery: '◆ Recovery' };
    const manyLeads = channel.kind === 'surface' && this.#study.channels.filter((own) => own.kind === 'surface').length > 1;
    return Object.entries(owners).flatMap(([action, trace]) => {
      if (!trace) return [];
      const placing = (/** @type {string} */ name, /** @type {string} */ label) => ({
        name,
        act: () => this.#setMark(action, label, trace, timeS),
      });
      const own = placing(names[action], channel.label);
      return manyLeads && action === 'recovery' ? [own, placing('◇ T end of all leads', '')] : [own];
    });
  }
}
