// The report: the page's views, drawn once from the results that are stored in the file.
import { noticeBanners } from './attention.js';
import { el } from './dom.js';
import { Study } from './study.js';
import { mountViews } from './views.js';

/** @param {string} id */
const stored = (id) => JSON.parse(document.getElementById(id)?.textContent ?? 'null');
const results = stored('results');
/** @type {Record<string, unknown>} What the page would ask the monitor for, by route. */
const parts = { ...results, surface: results.surfaceReview };
const study = new Study(results.description, results.now, { live: false, get: async (part) => parts[part], changed: () => views.update() });
study.timeline = results.timeline;
study.signals = stored('signals');

const main = /** @type {HTMLElement} */ (document.querySelector('main'));
main.append(...noticeBanners(study.now.study));
const views = mountViews(main, study);
document.querySelector('header')?.append(el('div.tools', {}, el('button', { type: 'button', onclick: () => print() }, 'Print')));
views.update();
