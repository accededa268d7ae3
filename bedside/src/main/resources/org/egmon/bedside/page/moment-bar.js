// Says whether the page shows the present or the past, and moves between them.
import { readClock } from './address.js';
import { button, el, setText } from './dom.js';
import { clock } from './format.js';
import { toast } from './toast.js';

/** @import { Study } from './study.js' */

/** @param {KeyboardEvent} event */
function isForOthers(event) {
  const typing = event.target instanceof Element && event.target.matches('input:not([type=checkbox]), select, textarea');
  const modified = event.ctrlKey || event.metaKey || event.altKey || event.shiftKey;
  return typing || modified || event.defaultPrevented || document.querySelector(':popover-open') !== null;
}

/** @param {Study} study */
function wordsFor({ atS, now, latest, inReview, pastStart }) {
  const ended = latest.study.state === 'ended';
  const run = pastStart ? `Past run of ${pastStart.toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}. ` : '';
  if (atS === null) {
    const name = { live: '● Live', stale: '◌ Waiting for data', ended: inReview ? '■ End of the recording' : '■ End of the study' };
    return [name[latest.study.state], `${run}Click a trend, an alarm or a marker to look back. ← and → step by beat.`];
  }
  const beat = now.beat?.timeS === atS ? `beat ${now.beat.number}, ${now.beat.beatClass.replaceAll('_', ' ')}` : 'no beat';
  const behind = ended ? `of ${clock(latest.study.timeS)}` : `${clock(latest.study.timeS - atS)} ago · not live`;
  return [`◀ Looking back at ${clock(atS, 2)}`, ended ? `${behind} · ${beat}. ${run}` : `${beat} · ${behind}`];
}

/**
 * @param {Study} study
 * @param {(direction: 1 | -1) => void} step
 */
export function momentBar(study, step) {
  const [title, detail] = [el('strong'), el('span.detail')];
  const time = /** @type {HTMLInputElement} */ (el('input', { size: 8, placeholder: 'Go to m:ss', 'aria-label': 'Go to a time' }));
  time.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter') return;
    const timeS = readClock(time.value);
    if (timeS === null) return toast('Give a time as seconds, m:ss or h:mm:ss.');
    time.value = '';
    time.blur();
    study.lookAt(timeS);
  });
  const back = button('', 'Show the newest values again (Esc)', () => study.lookAt(null));
  back.id = 'to-live';
  const steps = [button('←', 'The beat before', () => step(-1)), button('→', 'The next beat', () => step(1))];
  const node = el('div.moment', { id: 'moment' }, title, detail, el('span.tools', {}, steps, time, back));

  /** @type {Record<string, () => void>} */
  const keys = { ArrowLeft: () => step(-1), ArrowRight: () => step(1), Escape: () => study.lookAt(null) };
  const onKey = (/** @type {KeyboardEvent} */ event) => {
    if (!keys[event.key] || isForOthers(event)) return;
    event.preventDefault();
    keys[event.key]();
  };
  document.addEventListener('keydown', onKey);

  return {
    node,
    update() {
      const [name, more] = wordsFor(study);
      setText(title, name);
      setText(detail, more);
      setText(back, study.latest.study.state === 'ended' ? 'Back to the end' : 'Back to live');
      node.dataset.shows = study.atS === null ? study.latest.study.state : 'past';
      for (const control of [back, steps[1]]) control.toggleAttribute('disabled', study.atS === null);
    },
    destroy() {
      document.removeEventListener('keydown', onKey);
      node.remove();
    },
  };
}
