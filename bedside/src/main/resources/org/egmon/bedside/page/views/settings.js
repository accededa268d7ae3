// What produced these results: the recording, the version, and every setting and alarm rule.
import { el, table } from '../dom.js';
import { isAboutRhythm } from '../edit-words.js';
import { count, words } from '../format.js';

function ruleText(rule, study) {
  if (isAboutRhythm(rule)) return `${words(rule.subject)} for ${rule.hold} s, ${rule.priority} priority${rule.latch ? ', latched' : ''}`;
  if (rule.subject !== 'measure') return `technical, ${rule.priority} priority, limit ${rule.subject === 'too_few_channels' ? `${rule.limit * 100} %` : `${rule.limit} s`}`;
  const measure = study.measure(rule.measure);
  const side = rule.side === 'away' ? 'further from its baseline than' : rule.side;
  const limit = rule.relative ? `${rule.limit} × baseline` : `${rule.limit} ${measure?.unit ?? ''}`.trim();
  const share = measure?.perChannel ? ` on ${Math.round(rule.share * 100)} % of channels` : '';
  return `${measure?.label ?? rule.measure} ${side} ${limit}${share}${rule.hold ? ` for ${rule.hold} ${rule.unit}` : ''}, ${rule.priority} priority${rule.latch ? ', latched' : ''}`;
}

function create({ body }, study) {
  const { version, rateHz, settings, rules } = study.description;
  const kinds = d3.groups(study.channels, (channel) => channel.kind).map(([kind, own]) => count(own.length, `${kind} channel`));
  body.append(
    el('p', {}, `egmon ${version} · ${kinds.join(', ')} · ${rateHz} Hz`),
    table(['Alarm rule', 'Condition as configured'], rules.map((rule) => [words(rule.name), ruleText(rule, study)])),
    el('ul.settings', {}, settings.map((setting) => el('li', {}, setting))));
  return { update() {} };
}

export default { id: 'settings', title: 'Settings and version', help: 'Everything that the results depend on, beside the signals.', create };
