// A tile for each study, the most urgent first.
import { alarmState, PRIORITY_SIGNS } from './alarm-bar.js';
import { alarmNotes } from './attention.js';
import { el, render } from './dom.js';
import { BLANK, clock, count, isMeasured, number, words } from './format.js';
import { stateBadge, vital } from './glance.js';
import { rhythmBadge } from './rhythm.js';

export const studyLink = (id) => `#/study/${encodeURIComponent(id)}`;

/** A trend from zero, with a dotted line for the worst channels and a dashed one for the baseline. */
function sparkline(caption, values, worst, baseline) {
  const svg = d3.create('svg').attr('viewBox', '0 0 100 30').attr('preserveAspectRatio', 'none').attr('aria-hidden', true);
  const top = d3.max([...values, ...worst, baseline]) || 1;
  const y = d3.scaleLinear([0, top * 1.15], [30, 0]);
  const x = (_value, index) => (100 * index) / Math.max(1, values.length - 1);
  svg.append('path').attr('class', 'area').attr('d', d3.area(x, 30, y).defined(isMeasured)(values));
  svg.append('path').attr('class', 'worst').attr('d', d3.line(x, y).defined(isMeasured)(worst));
  svg.append('path').attr('class', 'curve').attr('d', d3.line(x, y).defined(isMeasured)(values));
  if (isMeasured(baseline)) svg.append('path').attr('class', 'baseline').attr('d', `M0,${y(baseline)}H100`);
  return el('figure.sparkline', {}, svg.node(), el('figcaption', {}, caption));
}

function beatFigures(study) {
  const baseline = isMeasured(study.stvBaselineMs) ? `baseline ${number(study.stvBaselineMs)} ms` : 'median of channels';
  const worst = isMeasured(study.stvWorstMs) && el('span.worst', {}, ` ┈ worst channels ${number(study.stvWorstMs)} ms`);
  return [
    el('div.figures', {},
      vital('Rate', isMeasured(study.rateBpm) ? study.rateBpm.toFixed(0) : BLANK, '/min', isMeasured(study.rateBpm) ? `cycle ${study.cycleMs.toFixed(0)} ms` : 'no beats'),
      vital('STV', number(study.stvMs), 'ms', study.stvReason ?? baseline),
      vital('Usable', study.usableChannels ?? BLANK, `of ${study.channels}`, study.gaps ? count(study.gaps, 'gap') : 'channels')),
    sparkline(['STV, latest 300 beats', worst], study.stvTrendMs, study.stvWorstTrendMs, study.stvBaselineMs),
  ];
}

/** Fibrillation and re-entry have no beats to measure, but they do have a frequency and an organization. */
function waveFigures(study) {
  return [
    el('div.figures', {},
      vital('Rate', BLANK, '/min', 'no beats'),
      vital('Frequency', number(study.dominantFrequencyHz), 'Hz', 'dominant'),
      vital('Organization', number(study.organization), '', `${count(study.channels, 'channel')}${study.gaps ? `, ${count(study.gaps, 'gap')}` : ''}`)),
    sparkline('Organization, latest minutes', study.organizationTrend, [], null),
  ];
}

function tileContent(study) {
  const alarms = study.alarms.map((alarm) => el('li', { 'data-priority': alarm.priority },
    el('b.sign', { 'data-priority': alarm.priority }, PRIORITY_SIGNS[alarm.priority]), words(alarm.rule), el('small', {}, alarmState(alarm))));
  return [
    el('div.tile-head', {}, el('h2', {}, study.id), rhythmBadge(study.rhythm), stateBadge(study)),
    el('p.step', {}, study.step ?? 'No pacing step', el('span', {}, `${clock(study.timeS)} · ${count(study.beats, 'beat')}`)),
    ...(study.rhythm?.kind === 'fibrillation' || (!isMeasured(study.rateBpm) && isMeasured(study.dominantFrequencyHz)) ? waveFigures(study) : beatFigures(study)),
    el('ul.tile-alarms', {}, alarms, alarmNotes(study)),
  ];
}

function howToStart() {
  const way = (what, command) => [el('dt', {}, what), el('dd', {}, el('code', {}, command))];
  return el('section.panel.welcome', {},
    el('h1', {}, 'No study yet'),
    el('p', {}, 'The monitor is listening. Start a study in another terminal, and it appears here by itself.'),
    el('dl', {},
      way('A stored recording', 'egmon replay FILE --study NAME'),
      way('A simulated heart', 'egmon simulate --help'),
      way('A live amplifier', 'egmon bridge --help')));
}

export function overviewScreen({ main }, stream) {
  const grid = el('div.tiles');
  const tiles = new Map();
  main.append(grid);
  stream.follow(null);
  return {
    onStudies(studies) {
      const ids = studies.map((study) => study.id);
      [...tiles.keys()].filter((id) => !ids.includes(id)).forEach((id) => tiles.delete(id));
      for (const study of studies) {
        if (!tiles.has(study.id)) tiles.set(study.id, el('a.tile.panel', { href: studyLink(study.id) }));
        const tile = tiles.get(study.id);
        Object.assign(tile.dataset, { study: study.id, state: study.state, beats: study.beats, priority: study.alarms[0]?.priority ?? 'none' });
        // The link's children ignore the pointer, so replacing them loses no click.
        render(tile, { ...study, silentS: study.state === 'stale' && Math.round(study.silentS) }, () => tileContent(study));
      }
      render(grid, ids, () => (ids.length ? ids.map((id) => tiles.get(id)) : howToStart()));
    },
  };
}
