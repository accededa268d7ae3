// A sentence at the foot of the page that confirms an action, or says why it failed.
import { button } from './dom.js';

/** Long enough to read two sentences and reach for the button. */
const TOAST_MS = 9000;
let timer = 0;

/**
 * @param {string} text
 * @param {() => void} [undo]
 */
export function toast(text, undo) {
  const node = document.getElementById('toast');
  node?.replaceChildren(text, ...(undo ? [button('Undo', 'Take this edit back', undo)] : []));
  clearTimeout(timer);
  timer = setTimeout(() => node?.replaceChildren(), TOAST_MS);
}
