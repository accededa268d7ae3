// The log of alarms and markers. On the page a row leads to its moment, and a marker can be renamed or removed.
import { prioritySign } from '../alarm-bar.js';
import { unjudgedText } from '../attention.js';
import { button, el, render, table } from '../dom.js';
import { clock, words } from '../format.js';

/** @import { Study } from '../study.js' */
/** @import { View } from '../views.js' */

/**
 * @param {{timeS: number, text: string}} marker
 * @param {Study} study
 */
function markerCell({ timeS, text }, study) {
  const name = /** @type {HTMLInputElement} */ (
    el('input', { value: text, required: true, maxlength: 200, 'aria-label': 'New text of the marker' })
  );
  const form = el('form', { hidden: true }, name, el('button', {}, 'Save'));
  const rename = button('Rename', 'Give this marker another text', () => {
    [shown.hidden, form.hidden] = [true, false];
    name.select();
  });
  const remove = button('Remove', 'Remove this marker', () => study.edit({ action: 'remove_marker', fromS: timeS, value: text }));
  const shown = el('span', {}, text, study.editable && el('span.row-tools', {}, rename, remove));
  const close = () => {
    [shown.hidden, form.hidden] = [false, true];
  };
  form.addEventListener('keydown', (event) => event.key === 'Escape' && close());
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    close();
    if (name.value.trim() !== text) study.edit({ action: 'rename_marker', fromS: timeS, value: name.value.trim() });
  });
  return el('span', {}, shown, study.editable && form);
}

/** @param {Study} study */
function log(study) {
  const { markers, events } = study.timeline;
  const entries = d3.sort(
    [
      ...markers.map((marker) => ({ timeS: marker.timeS, rule: undefined, cells: ['◆ Marker', markerCell(marker, study)] })),
      ...events.map(({ timeS, rule, event, priority, reason }) => {
        const what = el('span', {}, event === 'raised' && prioritySign(priority), `${words(rule)}: ${event.replaceAll('_', ' ')}`);
        return { timeS, rule, cells: [what, reason] };
      }),
    ],
    (entry) => entry.timeS,
  );
  if (study.live) entries.reverse();
  const time = (/** @type {number} */ timeS) =>
    study.live ? el('button.link', { type: 'button', title: 'Look back' }, clock(timeS)) : clock(timeS);
  const node = table(
    ['Time', 'Event', 'Detail'],
    entries.map(({ timeS, cells }) => [time(timeS), ...cells]),
  );
  node.addEventListener('click', ({ target }) => {
    const row = target instanceof Element && !target.closest('.row-tools, form') ? target.closest('tbody tr') : null;
    const entry = row instanceof HTMLTableRowElement ? entries[row.sectionRowIndex] : undefined;
    if (entry) study.lookAt(entry.timeS, entry.rule);
  });
  return node;
}

/**
 * A quiet log means little unless it is known which rules were able to judge. The page has a panel of its own for that.
 * @param {Study} study
 */
function ruleStates({ latest }) {
  const rules = latest.alarms?.rules.filter((rule) => !rule.technical) ?? [];
  const judging = rules.filter((rule) => rule.state === 'watching' && !rule.hindrance);
  const idle = rules.filter((rule) => rule.state === 'waiting' && rule.priority !== 'high');
  const others = rules.filter((rule) => !judging.includes(rule) && !idle.includes(rule));
  const names = (/** @type {typeof rules} */ own) => own.map((rule) => words(rule.rule).toLowerCase()).join(', ') || 'no rule';
  return [
    `Watching at the end: ${names(judging)}.`,
    ...others.map((rule) => unjudgedText({ ...rule, reason: rule.hindrance })),
    idle.length ? `With no value to judge: ${names(idle)}.` : '',
  ].map((text) => el('p.caption', {}, text));
}

/** @type {View} */
export default {
  id: 'events',
  title: 'Alarms and markers',
  help: 'What happened, in signal time.',
  create: ({ body }, study) => ({
    update() {
      const { events, markers, dropped } = study.timeline;
      render(body, [events.length, events.at(-1), markers, dropped, study.editable, study.description.run], () => [
        events.length + markers.length ? log(study) : el('p', {}, 'No alarm was raised, and no marker set.'),
        dropped > 0 && el('p.caption', {}, `${dropped} older entries are only in the CSV files.`),
        !study.live && el('div.rule-states', {}, ruleStates(study)),
      ]);
    },
  }),
};
