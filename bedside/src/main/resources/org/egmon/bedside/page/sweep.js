// Which stretch of signal the page shows, and where its samples come from: the live stream, or the kept recording.
import { endOf } from './signal-drawing.js';

/** @import { Trace } from './api.js' */
/** @import { Study } from './study.js' */

/** An automatic sweep holds about five beats, in steps, so that it does not breathe with the rate. */
const AUTOMATIC_SPANS_S = [0.5, 1, 2, 3, 4, 6];
const OVERLAID_BEATS = 10;
/** The newest second of a running study may not have been kept yet, so a stretch that reaches into it is asked for again. */
const RELOAD_MS = 400;

export class Sweep {
  /** @type {number | null} Null suits the rate. */
  spanS = null;
  raw = false;
  overlay = false;
  /** Why the kept signal cannot be had; empty if it can. */
  fault = '';
  /** @type {{key: string, fromS: number, toS: number, traces: Trace[], atMs: number}} */
  #loaded = { key: '', fromS: 0, toS: 0, traces: [], atMs: 0 };
  /** @type {[number, number] | null} A stretch that stays in place while the moment is within it. */
  #pinned = null;
  /** @type {Trace[]} */
  #shown = [];
  #frameS = 1;
  #loading = false;
  #study;
  #redraw;

  /**
   * @param {Study} study
   * @param {() => void} redraw called when samples have come
   */
  constructor(study, redraw) {
    this.#study = study;
    this.#redraw = redraw;
  }

  /** @param {[number, number] | null} rangeS what must not move under the pointer when a beat in it is chosen */
  pin(rangeS) {
    this.#pinned = rangeS;
  }

  /** @returns {{traces: Trace[], rangeS: [number, number], current?: Trace, overlaid: Trace[]}} */
  view() {
    const { atS, soughtS, latest, traces: streamed } = this.#study;
    const following = atS === null && latest.study.state !== 'ended';
    const timeS = this.#study.shownS;
    if (soughtS !== null) {
      const withinS = Math.max(latest.study.firstS, Math.min(latest.study.timeS, soughtS));
      this.#load(this.#rangeAbout(withinS, latest.study.timeS, true), withinS);
    } else if (following && !this.raw && streamed.length) {
      this.#shown = streamed;
      this.fault = '';
    } else {
      this.#load(this.#rangeAbout(timeS, latest.study.timeS, atS !== null), timeS);
      const kept = this.#loaded.key === this.#key() ? this.#loaded.traces : this.#shown;
      // Where the signal is not kept, a picture that came live stays for as long as its moment is shown.
      const unkept = this.#shown.some((trace) => isOf(trace, timeS)) && atS !== null ? this.#shown : streamed;
      this.#shown = kept.length || this.raw ? kept : unkept;
    }
    const traces = this.#shown;
    const last = traces.at(-1);
    this.#frameS = d3.median(traces, (trace) => trace.durationS) || this.#frameS;
    // The last beat of a sweep has no successor yet to hold the end of its T wave.
    const current = following ? (traces.at(-2) ?? last) : traces.find((trace) => isOf(trace, timeS));
    const overlaying = this.overlay && current && current.triggerS !== null;
    if (overlaying) {
      const spanS = this.spanS ?? 1.15 * this.#frameS;
      const fromS = Number(current.triggerS) - 0.2 * spanS;
      const earlier = traces.filter((trace) => trace.triggerS !== null && trace.sequence < current.sequence);
      return { traces, current, rangeS: [fromS, fromS + spanS], overlaid: earlier.slice(1 - OVERLAID_BEATS) };
    }
    const rangeS = this.#rangeAbout(timeS, following && last ? endOf(last) : latest.study.timeS, atS !== null);
    return { traces, rangeS, current: following ? undefined : current, overlaid: [] };
  }

  /**
   * @param {number} timeS
   * @param {number} endS of the signal
   * @param {boolean} past whether the time is looked back at, or is the newest
   * @returns {[number, number]}
   */
  #rangeAbout(timeS, endS, past) {
    const { latest } = this.#study;
    const pinned = this.#pinned;
    if (pinned && (!past || (timeS >= pinned[0] - this.#frameS && timeS <= pinned[1]))) return pinned;
    const { firstS, state } = latest.study;
    const fitting = AUTOMATIC_SPANS_S.find((spanS) => spanS >= 4 * this.#frameS) ?? 6;
    const spanS = this.spanS ?? (state === 'ended' ? Math.min(fitting, endS - firstS || fitting) : fitting);
    if (!past) return [endS - spanS, endS];
    const centred = timeS + Math.min(0.25 * this.#frameS, 0.3 * spanS) - spanS / 2;
    const fromS = Math.max(firstS, state === 'ended' ? Math.min(centred, endS - spanS) : centred);
    return [fromS, fromS + spanS];
  }

  #key() {
    return [this.#study.description.run, this.raw, this.#study.shownChannels()].join('|');
  }

  /**
   * Fetches half a sweep more on each side, so that most steps by beat need no request.
   * @param {[number, number]} rangeS
   * @param {number} timeS
   */
  async #load([shownFromS, shownToS], timeS) {
    const { firstS, timeS: endS, state } = this.#study.latest.study;
    const fromS = Math.max(firstS, Math.min(shownFromS, this.overlay ? timeS - OVERLAID_BEATS * this.#frameS : Infinity));
    const toS = Math.min(endS, shownToS);
    const [key, loaded] = [this.#key(), this.#loaded];
    const covered = key === loaded.key && fromS >= loaded.fromS && toS <= loaded.toS;
    const last = loaded.traces.at(-1);
    const whole = state === 'ended' || this.fault || (last && endOf(last) >= toS - last.stepS);
    if (this.#loading || (covered && (whole || performance.now() - loaded.atMs < RELOAD_MS))) return;
    this.#loading = true;
    const marginS = (shownToS - shownFromS) / 2;
    const wanted = { key, fromS: Math.max(0, fromS - marginS), toS: toS + marginS };
    this.fault = '';
    const traces = await this.#study.keptTraces(wanted.fromS, wanted.toS, this.raw ? 'raw' : 'filtered').catch((error) => {
      this.fault = error.message;
      return [];
    });
    this.#loaded = { ...wanted, traces, atMs: performance.now() };
    this.#loading = false;
    this.#redraw();
  }
}

/**
 * The time that stands for a frame: that of its beat, or else its end.
 * @param {Trace} trace
 */
export const momentOf = (trace) => trace.triggerS ?? endOf(trace);

/**
 * @param {Trace} trace
 * @param {number} timeS a moment, which the address rounds
 */
const isOf = (trace, timeS) => Math.abs(momentOf(trace) - timeS) < 0.001;
