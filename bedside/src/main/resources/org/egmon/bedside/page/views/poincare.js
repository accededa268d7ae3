// Each beat's interval against that of the beat before, for the selected channel.
import { chart } from '../chart.js';
import { el } from '../dom.js';
import { quantity, words } from '../format.js';

function create({ body }, study) {
  const frame = chart(body, 'Poincaré plot');
  return {
    update() {
      const { poincareMs: pairs, channel, quality, maps } = study.now;
      if (!frame.changed([pairs, channel, quality[channel]])) return;
      const { label } = study.channels[channel];
      if (pairs.length < 2) {
        const fault = quality[channel] && quality[channel] !== 'good' ? words(quality[channel]).toLowerCase() : 'too few neighbouring beats';
        frame.blank(`${label}: ${fault}`);
        return;
      }
      const name = study.measure('ari').label;
      const values = pairs.flat();
      const { svg, x, y } = frame.axes({ title: 'beat before, ms', values }, { title: `${name}, ms`, values },
        [el('b', {}, `STV ${quantity(maps.stv?.[channel], 'ms')}`), ` at ${label}`]);
      svg.append('path').attr('class', 'guide').attr('d', d3.line(x, y)(x.domain()));
      svg.selectAll('circle').data(pairs).join('circle')
        .attr('class', (_pair, index) => (index === pairs.length - 1 ? 'latest' : 'point'))
        .attr('opacity', (_pair, index) => 0.25 + (0.75 * (index + 1)) / pairs.length)
        .attr('cx', (pair) => x(pair[0])).attr('cy', (pair) => y(pair[1]))
        .attr('r', (_pair, index) => (index === pairs.length - 1 ? 4 : 2.5));
    },
  };
}

export default {
  id: 'poincare',
  title: 'Poincaré',
  help: 'Each interval against the one before, over the latest 60 pairs; the spread across the diagonal is the STV.',
  applies: (study) => study.latest.values.ari.everMeasured && !study.hasStrayBeatOnly(),
  create,
};
