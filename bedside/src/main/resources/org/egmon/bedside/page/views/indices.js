// Every index of the catalogue, with its value or the reason for none, and what it means.
import { el, setText, table } from '../dom.js';
import { isMeasured, quantity, words } from '../format.js';

/** On paper, the indices that this study never had take one line for each reason. */
function neverMeasured(study, measures) {
  return d3.groups(measures, (measure) => study.now.values[measure.name].reason)
    .map(([reason, own]) => el('p.caption', {}, `${words(reason)}: ${own.map((measure) => measure.label).join('; ')}.`));
}

function create({ body }, study) {
  const listed = (measure) => study.live || study.now.values[measure.name].everMeasured;
  const rows = study.measures.filter(listed).map((measure) => ({
    measure,
    box: el('input', { type: 'checkbox', 'data-measure': measure.name, onchange: () => study.toggleTrend(measure.name) }),
    value: el('span'),
    cover: el('small'),
    own: el('span'),
  }));
  const channelHeading = el('span');
  body.append(table([el('span', {}, 'Index', el('span.on-screen', {}, ' (tick for a trend)')), 'Value or median', channelHeading, 'Meaning'],
    rows.map(({ measure, box, value, cover, own }) => [el('label', {}, box, measure.label), el('span', {}, value, cover), own, measure.explanation])));
  body.append(el('div.rule-states', {}, neverMeasured(study, study.measures.filter((measure) => !listed(measure)))));
  return {
    update() {
      const drawn = study.trendMeasures();
      setText(channelHeading, `At ${study.channels[study.channel].label}`);
      for (const { measure, box, value, cover, own } of rows) {
        const reading = study.now.values[measure.name];
        const map = study.now.maps[measure.name];
        const caution = study.thinCover(measure.name);
        box.checked = drawn.includes(measure);
        value.className = isMeasured(reading.value) && !caution ? '' : 'unmeasured';
        setText(value, reading.reason ?? [quantity(reading.value, measure.unit), caution].filter(Boolean).join(', '));
        setText(cover, caution ? '' : study.cover(measure.name));
        setText(own, map ? quantity(map[study.channel], measure.unit) : '');
      }
    },
  };
}

export default { id: 'indices', title: 'All indices', help: 'The latest value of every index, or why it has none.', create };
