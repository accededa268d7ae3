// The "Save" button of a view, which offers each of its figures as SVG, PNG and CSV.
import { el, setText } from './dom.js';
import { FORMATS } from './figure-files.js';
import { TORSO_FIGURES } from './torso-figures.js';
import { VIEW_FIGURES } from './view-figures.js';

/** @import { Study } from './study.js' */
/** @import { Offer } from './view-figures.js' */

/** Long enough for any browser to have begun the download. */
const KEEP_FILE_MS = 60_000;

/**
 * @param {Blob} blob
 * @param {string} name
 */
function download(blob, name) {
  const href = URL.createObjectURL(blob);
  el('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
}

/**
 * @param {string} viewId
 * @param {Study} study
 * @returns {HTMLElement | null} null for a view without figures
 */
export function saveMenu(viewId, study) {
  const offersOf = VIEW_FIGURES[viewId] ?? TORSO_FIGURES[viewId];
  if (!offersOf) return null;
  /** @type {Offer[]} */
  let offers = [];
  const choice = /** @type {HTMLSelectElement} */ (el('select', { 'aria-label': 'Figure to save' }));
  const status = el('p.caption', { role: 'status' });
  const fail = (/** @type {Error} */ error) => setText(status, `Not saved: ${error.message}`);
  const save = async (/** @type {string} */ format) => {
    const { title, draw } = offers[choice.selectedIndex];
    const name = `${study.description.id} ${title}`.replace(/[^\p{L}\p{N}_]+/gu, '-').replace(/^-|-$/g, '');
    download(await FORMATS[format](await draw()), `${name}.${format}`);
  };
  const buttons = Object.keys(FORMATS).map((format) =>
    el('button', { type: 'button', 'data-format': format, onclick: () => save(format).catch(fail) }, format.toUpperCase()),
  );
  const form = el('div.files', {}, choice, el('div.tools', {}, buttons));
  const open = async () => {
    form.hidden = true;
    offers = await offersOf(study);
    choice.replaceChildren(...offers.map(({ title }) => el('option', {}, title)));
    form.hidden = !offers.length;
    setText(status, offers.length ? 'On white, at the width of a journal. CSV holds the numbers.' : 'There is nothing to save yet.');
  };
  const id = `save-${viewId}`;
  const ontoggle = (/** @type {ToggleEvent} */ event) => event.newState === 'open' && open().catch(fail);
  const opener = el('button', { type: 'button', popovertarget: id, title: 'Save as a figure' }, 'Save');
  return el('span.save', {}, opener, el('div.menu', { id, popover: 'auto', ontoggle }, form, status));
}
