// The views of a study. To add one, write a module under views/ and list it here: the page and the report both pick it
// up, and views/NAME.css with it.
import { el } from './dom.js';
import { saveMenu } from './save-menu.js';
import conditions from './views/conditions.js';
import edits from './views/edits.js';
import electrograms from './views/electrograms.js';
import events from './views/events.js';
import excluded from './views/excluded.js';
import indices from './views/indices.js';
import maps from './views/maps.js';
import poincare from './views/poincare.js';
import provenance from './views/provenance.js';
import reserve from './views/reserve.js';
import restitution from './views/restitution.js';
import rhythm from './views/rhythm.js';
import rules from './views/rules.js';
import settings from './views/settings.js';
import strips from './views/strips.js';
import torso from './views/torso.js';
import torsoAverage from './views/torso-average.js';
import torsoDynamics from './views/torso-dynamics.js';
import trends from './views/trends.js';
import typicalBeat from './views/typical-beat.js';
import vitals from './views/vitals.js';

/** @import { Study } from './study.js' */

/** @typedef {{body: HTMLElement, tools: HTMLElement}} Parts `tools` is the right-hand end of the title bar. */
/** @typedef {{update(): void, destroy?(): void}} Drawing `update` is called at every beat, choice, resize and change of theme. */
/**
 * @typedef {object} View
 * @property {string} id names its place in views.css; without a rule there, the view takes a full row
 * @property {string} title
 * @property {string} help one sentence that says what it shows
 * @property {(study: Study) => unknown} [applies] whether it is shown at all; asked again at every beat
 * @property {(parts: Parts, study: Study) => Drawing} create
 */

/** @type {View[]} In the order of the page. */
const VIEWS = [
  vitals,
  typicalBeat,
  electrograms,
  trends,
  torso,
  torsoAverage,
  torsoDynamics,
  maps,
  restitution,
  reserve,
  poincare,
  conditions,
  rhythm,
  strips,
  events,
  indices,
  edits,
  rules,
  excluded,
  settings,
  provenance,
];
/** @type {View[]} A reader of the report wants to know first what happened, and what was changed by hand. */
const FIRST_IN_REPORT = [vitals, conditions, provenance, events, rhythm, edits];
/** With so few channels there is little to map, and the signals get the room. */
const FEW_LEADS = 8;

/**
 * @param {View} view
 * @param {Study} study
 */
function panelOf(view, study) {
  const parts = { body: el('div.panel-body'), tools: el('div.tools') };
  const head = el('div.panel-head', {}, el('h2', { title: view.help }, view.title), parts.tools, saveMenu(view.id, study));
  const node = el('section.panel', { id: view.id, 'aria-label': view.title, hidden: true }, head, el('p.help', {}, view.help), parts.body);
  return { view, parts, node, instance: /** @type {Drawing | null} */ (null) };
}

/**
 * Puts a panel for each view into `parent`.
 * @param {HTMLElement} parent
 * @param {Study} study
 * @returns {Drawing}
 */
export function mountViews(parent, study) {
  const panels = (study.live ? VIEWS : [...new Set([...FIRST_IN_REPORT, ...VIEWS])]).map((view) => panelOf(view, study));
  const nodes = panels.map((panel) => panel.node);
  parent.append(el('div.study', { 'data-leads': study.now.study.channels <= FEW_LEADS ? 'few' : 'many' }, nodes));
  return {
    update() {
      for (const { view, node } of panels) node.hidden = Boolean(view.applies && !view.applies(study));
      for (const panel of panels.filter(({ node }) => !node.hidden)) {
        try {
          panel.instance ??= panel.view.create(panel.parts, study);
          panel.instance.update();
          panel.node.classList.remove('failed');
        } catch (error) {
          // One view's fault must neither freeze the others nor leave its own old numbers looking current.
          panel.node.classList.add('failed');
          console.error(error);
        }
      }
    },
    destroy() {
      for (const panel of panels) panel.instance?.destroy?.();
    },
  };
}
