// Beside each row of the signals: the channel's name, the interval of the beat shown, and the means to exclude it.
import { button, el, setText } from './dom.js';
import { standingEdits } from './edit-words.js';
import { number, words } from './format.js';
import { INTERVAL_NAMES } from './study.js';

/** @import { Channel, Trace } from './api.js' */
/** @import { Study } from './study.js' */

/**
 * The edits that exclude a channel for good, as against for a stretch.
 * @param {Study} study
 * @param {Channel} channel
 */
const exclusionsOf = (study, channel) =>
  standingEdits(study).filter((edit) => edit.action === 'exclude' && edit.channel === channel.label && edit.toS === null);

/**
 * @param {Channel} channel
 * @param {Trace | undefined} trace
 * @returns {[string, string]} the reading, and a smaller line beneath it
 */
export function readingOf(channel, trace) {
  const signal = trace?.channels.find((own) => own.index === channel.index);
  if (!signal) return ['', ''];
  const { level } = signal;
  if (level) return [`${number(level.mean)} ${channel.unit}`, `mean; ${number(level.least)} to ${number(level.greatest)}`];
  if (!channel.heart) return [words(channel.kind), ''];
  const { activationMs, recoveryMs, quality } = signal;
  const names = channel.kind === 'surface' ? ['Q', 'T end'] : ['AT', 'RT'];
  const marks = [activationMs, recoveryMs].flatMap((ms, which) => (ms === null ? [] : `${names[which]} ${number(Math.round(ms) || 0)}`));
  const measured = activationMs !== null && recoveryMs !== null;
  return [
    measured ? `${INTERVAL_NAMES[channel.kind]} ${(recoveryMs - activationMs).toFixed(1)} ms` : words(quality ?? 'no beat'),
    marks.length ? `${marks.join(' · ')} ms` : '',
  ];
}

/**
 * @param {Study} study
 * @param {Channel} channel
 */
export function readout(study, channel) {
  const [name, reading, marks] = [el('span.name', { title: channel.label }), el('span.reading'), el('span.note')];
  const exclude = button('', '', () => {
    const edits = exclusionsOf(study, channel);
    for (const edit of edits) study.undo(edit);
    if (!edits.length) study.edit({ action: 'exclude', channel: channel.label, fromS: 0 });
  });
  exclude.className = 'exclude';
  const remove = button('×', 'Take this channel off the screen', () => study.toggleKept(channel.index));
  const node = el('div.readout', { 'data-channel': channel.label }, el('div', {}, name, exclude, remove), reading, marks);
  return {
    node,
    /** @param {Trace | undefined} trace */
    update(trace) {
      const [selected, excluded] = [channel.index === study.channel, exclusionsOf(study, channel).length > 0];
      const texts = readingOf(channel, trace);
      setText(name, `${selected ? '▸ ' : ''}${channel.label}`);
      setText(reading, texts[0]);
      setText(marks, texts[1]);
      setText(exclude, excluded ? 'Include' : 'Exclude');
      exclude.title = excluded ? 'Measure this channel again' : 'Leave this channel out of every result';
      exclude.hidden = !study.editable || !channel.heart;
      remove.hidden = selected;
      reading.classList.toggle('unmeasured', !/\d/.test(texts[0]));
    },
  };
}
