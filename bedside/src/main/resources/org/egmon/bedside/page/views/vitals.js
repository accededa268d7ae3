// The study's name and state, and its main numbers, large enough to read across a room.
import { PRIORITY_SIGNS } from '../alarm-bar.js';
import { el, render } from '../dom.js';
import { BLANK, clock, count, isMeasured, number, quantity } from '../format.js';
import { stateBadge, vital } from '../glance.js';
import { rhythmBadge } from '../rhythm.js';

const CANDIDATES = ['ari', 'qtc', 'stv', 'alternans', 'ndi_qrst', 'restitution_slope', 'reserve', 'organization', 'qrs',
  'dominant_frequency', 'ari_dispersion', 'amplitude_alternans', 'sd'];
const SHOWN = 5;

/** A line that puts a value in proportion. */
function context(study, measure) {
  const { baseline, limit } = study.now.values[measure.name];
  const valueOf = (name) => study.now.values[name]?.value;
  if (measure.name === 'organization') return `chance ${number(valueOf('organization_chance'))}`;
  if (measure.name === 'restitution_slope') return `95 %: ${number(valueOf('restitution_slope_low'))} to ${number(valueOf('restitution_slope_high'))}`;
  if (measure.name === 'stv' && !isMeasured(baseline) && isMeasured(valueOf('stv_noise'))) return `noise ${quantity(valueOf('stv_noise'), measure.unit)}`;
  if (isMeasured(baseline)) return `baseline ${quantity(baseline, measure.unit)}`;
  if (isMeasured(limit)) return `limit ${quantity(limit, measure.unit)}`;
  return '';
}

function measureVital(study, measure) {
  const reading = study.now.values[measure.name];
  const alarm = study.now.study.alarms.find((own) => own.measure === measure.name);
  const name = alarm ? `${measure.label} ${PRIORITY_SIGNS[alarm.priority]}` : measure.label;
  const node = alarm && isMeasured(reading.worst)
    ? vital(name, number(reading.worst), measure.unit, `${study.worstName(measure.name)}`)
    : vital(name, number(reading.value), measure.unit, reading.reason ?? study.thinCover(measure.name) ?? context(study, measure));
  if (!alarm && !study.thinCover(measure.name) && study.cover(measure.name)) node.append(el('span.note', { title: study.cover(measure.name) }, study.cover(measure.name)));
  node.title = measure.explanation;
  node.dataset.measure = measure.name;
  if (alarm) node.dataset.priority = alarm.priority;
  return node;
}

/** Blanks fill the row only as far as the interval and its variability, which everyone looks for. */
function shownNames(study) {
  return study.mostTelling(CANDIDATES, SHOWN).filter((name) => study.isTelling(name) || name === 'ari' || name === 'stv');
}

function identity({ live, atS, now: { study: summary } }) {
  const state = atS !== null ? el('span.state', { 'data-state': 'past' }, '◀ Looking back') : live ? stateBadge(summary) : summary.state !== 'ended' && el('span.state', {}, 'Unfinished');
  return el('div.identity', {},
    el('h1', { title: summary.id }, summary.id),
    el('p.protocol', { title: 'The step of the pacing protocol' }, rhythmBadge(summary.rhythm), summary.step ?? 'no pacing step'),
    el('p.progress', {}, state, [clock(atS ?? summary.timeS - (live ? 0 : summary.firstS)), count(summary.beats, 'beat'), summary.gaps && count(summary.gaps, 'gap')].filter(Boolean).join(' · ')));
}

function create({ body }, study) {
  const node = el('div.vitals');
  body.append(node);
  return {
    update() {
      const summary = study.now.study;
      const beating = isMeasured(summary.rateBpm);
      render(node, [{ ...summary, silentS: summary.state === 'stale' && Math.round(summary.silentS) }, study.now.values, study.atS], () => [
        identity(study),
        vital('Rate', beating ? summary.rateBpm.toFixed(0) : BLANK, '/min', beating ? `latest cycle ${summary.cycleMs.toFixed(0)} ms` : study.now.values.cycle.reason),
        ...shownNames(study).map((name) => measureVital(study, study.measure(name))),
        vital('Usable channels', summary.usableChannels ?? BLANK, `of ${summary.channels}`, summary.usableChannels === null ? 'no beats' : study.atS === null ? 'in the latest beat' : 'in this beat'),
      ]);
    },
  };
}

export default { id: 'vitals', title: 'Summary', help: 'The latest value of the main indices.', create };
