// Every correction that was made to the study, with the means to undo it.
import { button, el, render, table } from '../dom.js';
import { editText, isAboutMarker } from '../edit-words.js';
import { clock } from '../format.js';

/** @import { Edit } from '../api.js' */
/** @import { Study } from '../study.js' */
/** @import { View } from '../views.js' */

/** @param {Edit} edit */
function history(edit) {
  const { madeAtS, undoneAtS } = edit;
  const late = typeof madeAtS === 'number' && madeAtS > edit.fromS && !isAboutMarker(edit) && edit.action !== 'limit';
  const made = typeof madeAtS === 'number' && `made at ${clock(madeAtS)}${late ? ', and acts only from then' : ''}`;
  return [made, typeof undoneAtS === 'number' && `undone at ${clock(undoneAtS)}`].filter(Boolean).join('; ');
}

/**
 * @param {Edit} edit
 * @param {Study} study
 */
function row(edit, study) {
  const undone = typeof edit.undoneAtS === 'number';
  const timeS = isAboutMarker(edit) ? edit.fromS : Math.max(edit.fromS, edit.madeAtS ?? 0);
  const text = el(undone ? 's' : 'span', {}, editText(edit, study));
  const what = study.live ? el('button.link', { type: 'button', title: 'Look back', onclick: () => study.lookAt(timeS) }, text) : text;
  return [
    what,
    el('span.unmeasured', {}, history(edit)),
    study.editable && !undone && button('Undo', 'Take this edit back', () => study.undo(edit)),
  ];
}

/** @type {View} */
export default {
  id: 'edits',
  title: 'Edits',
  help: 'What a user changed. edits.csv holds the same list, and analyze --edits applies it again.',
  create: ({ body }, study) => ({
    update() {
      const { edits } = study.timeline;
      const rows = () => (study.live ? edits.toReversed() : edits).map((edit) => row(edit, study));
      render(body, [edits, study.editable], () =>
        edits.length ? table(['Edit', '', ''], rows()) : el('p', {}, 'None: every mark is automatic.'),
      );
    },
  }),
};
