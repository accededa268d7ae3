// Where each alarm rule stands now, with its limit, which can be changed, and a switch.
import { el, setText, table } from '../dom.js';
import { isAboutRhythm, limitUnit, standingEdits } from '../edit-words.js';
import { words } from '../format.js';

/** @import { Rule } from '../api.js' */
/** @import { Study } from '../study.js' */
/** @import { View } from '../views.js' */

/** @type {Record<string, string>} */
const STATES = {
  watching: 'Watching',
  learning: 'Learning a baseline',
  blind: 'Cannot judge',
  waiting: 'No value to judge',
  off: 'Switched off',
};
/** @type {Record<string, string>} */
const SIDES = { above: 'above', below: 'below', away: 'changes by' };

/**
 * @param {Rule} rule
 * @param {Study} study
 */
function ruleRow(rule, study) {
  const input = (/** @type {object} */ attributes) =>
    /** @type {HTMLInputElement} */ (el('input', { ...attributes, 'data-rule': rule.name }));
  const on = input({ type: 'checkbox' });
  const limit = input({ type: 'number', step: 'any', required: true, 'aria-label': `Limit of ${words(rule.name)}; Enter sets it` });
  const state = el('span');
  // A stored recording is analysed again as a whole; a running study changes from now on.
  const set = (/** @type {string} */ value) =>
    study.edit({ action: 'limit', channel: rule.name, fromS: study.inReview ? 0 : study.latest.study.timeS, value });
  on.addEventListener('change', () => {
    const offs = standingEdits(study).filter((edit) => edit.action === 'limit' && edit.channel === rule.name && edit.value === 'off');
    if (on.checked && offs.length) for (const edit of offs) study.undo(edit);
    else set(on.checked ? limit.value : 'off');
  });
  const form = el(
    'form',
    {},
    `${isAboutRhythm(rule) ? 'lasts' : SIDES[rule.side]} `,
    limit,
    ` ${limitUnit(rule, study)} `,
    el('button', {}, 'Set'),
  );
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    set(limit.value);
    /** @type {HTMLElement | null} */ (document.activeElement)?.blur();
  });
  return {
    cells: [el('label', {}, on, words(rule.name)), form, state],
    update() {
      const status = study.latest.alarms?.rules.find((own) => own.rule === rule.name);
      const inForce = status?.ruleLimit ?? rule.limit * (rule.subject === 'too_few_channels' ? 100 : 1);
      on.checked = status?.state !== 'off';
      on.disabled = !study.editable;
      limit.disabled = !study.editable;
      if (!form.contains(document.activeElement)) limit.value = String(Number(inForce.toPrecision(6)));
      setText(state, status?.raised ? 'Raised' : status?.hindrance || (STATES[status?.state ?? ''] ?? ''));
    },
  };
}

/** @type {View} */
export default {
  id: 'rules',
  title: 'Alarm rules',
  help: 'Each rule as it stands now. A change is an edit, and alarms.csv records it.',
  applies: (study) => study.live,
  create({ body }, study) {
    const rows = study.description.rules.map((rule) => ruleRow(rule, study));
    body.append(
      table(
        ['Rule (untick to switch off)', 'Limit', 'Now'],
        rows.map((row) => row.cells),
      ),
    );
    return {
      update() {
        for (const row of rows) row.update();
      },
    };
  },
};
