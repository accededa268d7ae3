// What the monitor says of itself: the disk that kept studies use, the runs that it holds, and a review's progress.
import { writeAddress } from './address.js';
import { prioritySign } from './alarm-bar.js';
import { request } from './connection.js';
import { button, el, render, table } from './dom.js';
import { BLANK, clock, count, number } from './format.js';

/** @import { KeptRun, Monitor, Storage, Summary } from './api.js' */

const SIGNAL_WORDS = { whole: 'kept', partial: 'kept in part', none: 'not kept' };
/** Studies that are deleted, or that another monitor adds, send no event. */
const RELOAD_MS = 10000;

/** @param {number} bytes */
function size(bytes) {
  const power = Math.min(4, Math.max(1, Math.floor(Math.log10(bytes || 1) / 3)));
  return `${number(Number((bytes / 1000 ** power).toPrecision(3)))} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/** @param {Storage} storage */
export function storageText({ keeping, usedBytes, roomBytes, hoursLeft }) {
  const used = `Disk: ${size(usedBytes)} used`;
  if (!keeping) return `${used} · signal is not being kept`;
  if (hoursLeft === null) return roomBytes === null ? used : `${used} · ${size(roomBytes)} free`;
  return `${used} · ${hoursLeft < 1 ? `${Math.floor(hoursLeft * 60)} min` : `${Math.floor(hoursLeft).toLocaleString('en')} h`} left`;
}

/**
 * Shown on every screen, since it concerns every study.
 * @param {Monitor} monitor
 * @param {(() => void) | null} silence null once the alarm has been silenced
 */
export function monitorBanners({ storage, review }, silence) {
  const alarm = storage?.alarm;
  const disk = alarm && [prioritySign(alarm.priority), el('strong', {}, 'Disk space'), el('span.reason', {}, alarm.message)];
  const quiet = silence && button('Silence', 'Stop the tone in this window, until the alarm grows more urgent', silence);
  return [
    alarm && el('div.alarm', { 'data-rule': 'storage', 'data-priority': alarm.priority, 'data-answered': String(!silence) }, disk, quiet),
    review?.error && el('div.doubt', {}, el('strong', {}, '⚠ The analysis failed'), review.error),
  ];
}

/** @param {Monitor} monitor */
export function monitorStatus({ storage, review }) {
  if (!review)
    return storage ? el('span', { title: 'The kept studies, and how long there is room at the present rate' }, storageText(storage)) : null;
  if (!review.analysing) return el('span', { title: `Edits are saved in ${review.editsFile}` }, 'Review of a stored recording');
  return el('span.flag', {}, `Analysing… ${Math.round(100 * (review.progress ?? 0))} %`);
}

/** @param {KeptRun} run */
function runRow(run) {
  return [
    el('a', { href: writeAddress({ study: run.id, run: run.run }) }, run.id),
    el('time', { datetime: run.started }, new Date(run.started).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })),
    `${clock(run.lengthS)}${run.ended ? '' : ', not ended'}`,
    run.beats.toLocaleString('en'),
    `${count(run.channels, 'channel')}, ${number(run.rateHz)} Hz`,
    run.source ?? BLANK,
    `${SIGNAL_WORDS[run.signal]}, ${size(run.bytes)}`,
  ];
}

/** The list of kept runs, newest first, but for those that are running. */
export function pastStudies() {
  const filter = /** @type {HTMLInputElement} */ (
    el('input', { placeholder: 'Find by name or source', 'aria-label': 'Find a past study' })
  );
  const body = el('div');
  const node = el('section.panel', { id: 'past', hidden: true }, el('div.panel-head', {}, el('h2', {}, 'Past studies'), filter), body);
  /** @type {KeptRun[]} */
  let runs = [];
  let asked = '';

  function draw() {
    const shown = runs.filter((run) => `${run.id} ${run.source ?? ''}`.toLowerCase().includes(filter.value.trim().toLowerCase()));
    node.hidden = runs.length === 0;
    render(body, shown, () => table(['Study', 'Started', 'Length', 'Beats', 'Recording', 'Source', 'Signal'], shown.map(runRow)));
  }
  filter.addEventListener('input', draw);

  return {
    node,
    /** @param {Summary[]} studies */
    async onStudies(studies) {
      const running = studies.filter((study) => study.state !== 'ended').map((study) => study.run);
      const key = [Math.floor(performance.now() / RELOAD_MS), studies.length, ...running.toSorted()].join();
      if (key === asked) return;
      asked = key;
      /** @type {KeptRun[]} */
      const kept = await request('api/archive').catch(() => runs);
      runs = kept.filter((run) => !running.includes(run.run));
      draw();
    },
  };
}
