// The menus at the top of a study: markers, a new baseline, and downloads.
import { el, setText } from './dom.js';
import { clock } from './format.js';

/** @import { Study } from './study.js' */

/**
 * A button that opens a small form below itself. Escape or a click elsewhere closes it.
 * @param {string} id
 * @param {string} text
 * @param {HTMLElement} content
 */
function menu(id, text, content) {
  const opener = el('button', { type: 'button', popovertarget: id, id: `open-${id}` }, text);
  return el('span.tools', {}, opener, el('div.menu', { id, popover: 'auto' }, content));
}

/**
 * @param {() => void} act
 * @param {HTMLElement[]} content
 */
function form(act, ...content) {
  const node = /** @type {HTMLFormElement} */ (el('form', {}, content));
  node.addEventListener('submit', (event) => {
    event.preventDefault();
    act();
    node.reset();
    node.parentElement?.hidePopover();
  });
  return node;
}

/**
 * @param {Study} study
 * @param {(command: object, confirmation: string) => void} send
 * @param {{name: string, href: string}[]} files
 */
export function commandMenus(study, send, files) {
  const input = (/** @type {object} */ attributes) => /** @type {HTMLInputElement} */ (el('input', attributes));
  const text = input({ required: true, autofocus: true, maxlength: 200, placeholder: 'drug on', 'aria-label': 'Text of the marker' });
  const newCurve = input({ type: 'checkbox' });
  const add = el('button');
  const mark = () => {
    if (study.atS === null && !study.inReview) send({ action: 'marker', text: text.value, newCurve: newCurve.checked }, 'Marker sent');
    else study.edit({ action: newCurve.checked ? 'new_curve' : 'marker', fromS: study.shownS, value: text.value.trim() });
  };
  const marker = menu('marker', 'Marker', form(mark, text, el('label', {}, newCurve, ' Start a new restitution curve here'), add));
  const warning = 'Alarms will compare with the coming beats instead of the present baseline, and cannot see a rise until it is learnt.';
  const relearn = () => send({ action: 'baseline' }, 'New baseline requested');
  const baseline = menu(
    'baseline',
    'New baseline',
    form(relearn, el('p', {}, warning), el('button', { autofocus: true }, 'Learn a new baseline')),
  );
  const links = files.map(({ name, href }) => el('a', { href, download: name }, name));
  return {
    nodes: [marker, baseline, menu('downloads', 'Download', el('div.files', {}, links))],
    update() {
      marker.hidden = !study.editable;
      baseline.hidden = study.latest.study.state === 'ended';
      setText(add, study.atS === null && !study.inReview ? 'Add marker' : `Add marker at ${clock(study.shownS, 1)}`);
    },
  };
}
