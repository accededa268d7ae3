import type * as g from '@grafana/schema';
import { alarmBands, dashboard, rhythmBands, selector } from './dashboard';
import { channelMap, PROMETHEUS, timeline, trend } from './panels';

// Every monitor of a cluster shows every study, so max counts each once.
// Grafana's own escaping breaks on quotes. Between backticks PromQL needs none.
const NAME = 'study=`${study:raw}`';
const CHANNELS = 'channel=~`${channel:regex}`';
const STUDY = `{${NAME}}`;
const whole = (name: string) => `max(egmon_${name}${STUDY})`;
const all = (name: string) => `max by (channel) (egmon_channel_${name}${STUDY})`;
const chosen = (name: string) => `max by (channel) (egmon_channel_${name}{${NAME}, ${CHANNELS}})`;
const withChosen = (name: string) => ({ median: whole(name), '{{channel}}': chosen(name) });
const SHARE = { unit: 'percentunit', min: 0, max: 1 } as const;

/** Grafana's schema leaves these fields to the data source. */
interface PrometheusAnnotation extends g.AnnotationQuery<g.DataQuery & { expr: string; interval: string }> {
  titleFormat: string;
  useValueForTime: boolean;
}

function annotation(name: string, iconColor: string, expr: string, titleFormat: string, useValueForTime = false): PrometheusAnnotation {
  const target = { refId: 'A', expr, interval: '2s' };
  return { name, iconColor, enable: true, datasource: PROMETHEUS, target, titleFormat, useValueForTime };
}

const raised = (kind: string) => `max by (rule) (egmon_alarm_raised{${NAME}, kind="${kind}"}) > 0`;

const repolarization = [
  trend({ title: 'Cycle length', description: 'Time from one beat to the next.', unit: 's' }, { cycle: whole('cycle_seconds') }),
  trend({ title: 'ARI', description: 'Time from activation to recovery: ARI, APD80 or QT, by the kind of channel.', unit: 's' }, withChosen('ari_seconds')),
  trend(
    { title: 'STV against baseline', description: 'Short-term variability of the ARI, the normal that the alarm learnt, and the STV that noise alone would give.', unit: 's', min: 0 },
    { ...withChosen('stv_seconds'), 'median baseline': whole('stv_baseline_seconds'), '{{channel}} baseline': chosen('stv_baseline_seconds'), 'median noise': whole('stv_noise_seconds') },
  ),
  trend(
    { title: 'Channels beyond a limit', description: 'For each rule about the heart, how many channels are beyond its limit.', unit: 'none', min: 0 },
    { '{{rule}}': `max by (rule) (egmon_alarm_channels{${NAME}, kind="heart"})` },
  ),
  channelMap(
    { title: 'STV over baseline, by channel', description: "Each channel's STV as a multiple of its own baseline. An empty cell was not measured.", unit: 'suffix:×', min: 0.5, max: 2.5 },
    `${all('stv_seconds')} / ${all('stv_baseline_seconds')}`,
  ),
  trend({ title: 'Alternans', description: 'How much longer every second ARI is; 0 where the test finds none.', unit: 's', min: 0 }, withChosen('alternans_seconds')),
  trend({ title: 'Channels with alternans', description: 'The share of tested channels whose ARI alternates.', ...SHARE }, { share: whole('alternans_share_ratio') }),
];

const coupling = [
  trend(
    { title: 'Coupling', description: 'The share of channels with each verdict on depolarization (D) and repolarization (R).', ...SHARE },
    { none: whole('coupling_none_ratio'), 'D drives R': whole('coupling_dep_to_rep_ratio'), 'R drives D': whole('coupling_rep_to_dep_ratio'), both: whole('coupling_both_ratio') },
  ),
  trend(
    { title: 'Organization', description: 'How steadily waves keep their direction, beside what noise would show. Needs electrode positions.', unit: 'none', min: 0, max: 1, width: 6 },
    { organization: whole('organization_ratio'), chance: whole('organization_chance_ratio') },
  ),
  trend({ title: 'Dominant frequency', description: 'How many times a second the tissue is activated.', unit: 'hertz', min: 0, width: 6 }, withChosen('dominant_frequency_hertz')),
];

const pacing = [
  timeline(
    { title: 'Protocol', description: 'The step of the pacing protocol, as recognised from the beats.', unit: 'none', width: 12 },
    { '{{step}}': `max by (step) (egmon_protocol_step${STUDY})` },
    { 1: { text: ' ', color: 'blue' } },
  ),
  trend(
    { title: 'Pacing cycle', description: 'The cycle of the plateau or drive train, and the longest S2 that did not capture.', unit: 's' },
    { 'pacing cycle': whole('pacing_cycle_seconds'), 'refractory period': whole('refractory_period_seconds') },
  ),
  trend(
    { title: 'Restitution slope', description: 'The steepest slope of APD against diastolic interval, with the medians of the ends of its 95 % interval.', unit: 'none' },
    { ...withChosen('restitution_slope_ratio'), 'lower bound': whole('restitution_slope_low_ratio'), 'upper bound': whole('restitution_slope_high_ratio'), 'SD over channels': whole('restitution_spread_ratio') },
  ),
  trend(
    { title: 'Propagation reserve', description: "The stability-of-propagation reserve, and its fall from the sweep's highest. Read it as a trend within one subject.", ...SHARE },
    { reserve: whole('reserve_ratio'), fall: whole('reserve_fall_ratio'), 'error of the fit': whole('reserve_fit_error_ratio') },
  ),
];

const surface = [
  trend(
    { title: 'Non-dipolarity', description: 'The share of an integral map that one dipole does not explain. Values compare only within one basis.', ...SHARE },
    { QRST: whole('ndi_qrst_ratio'), QRS: whole('ndi_qrs_ratio') },
  ),
  trend(
    { title: 'Map variability', description: 'SD²/M²: how much an integral map varies from beat to beat.', unit: 'none', min: 0 },
    { QRST: whole('variability_qrst_ratio'), QRS: whole('variability_qrs_ratio') },
  ),
  trend({ title: 'QRS to QRST angle', description: 'The angle between the two integral maps.', unit: 'degree', min: 0, max: 180 }, { angle: `deg(${whole('map_angle_radians')})` }),
  trend({ title: 'Repaired leads', description: 'Leads that were replaced by an estimate from their neighbours.', unit: 'none', min: 0 }, { leads: whole('repaired_leads') }),
];

export const study = dashboard(
  {
    uid: 'egmon-study',
    title: 'egmon: one study',
    description: 'The indices and alarms of one study.',
    templating: {
      list: [selector('study', 'Study', 'egmon_beats_total', false), selector('channel', 'Channel', `egmon_channel_activation_seconds${STUDY}`, true)],
    },
    annotations: {
      list: [
        annotation('Heart alarms', 'red', raised('heart'), '{{rule}}'),
        annotation('Technical alarms', 'yellow', raised('technical'), '{{rule}}'),
        annotation('Markers', 'blue', `1000 * max by (marker) (egmon_marker_timestamp_seconds${STUDY})`, '{{marker}}', true),
      ],
    },
  },
  {
    Alarms: [alarmBands(STUDY, '{{rule}}'), rhythmBands(STUDY, '{{rhythm}}')],
    Repolarization: repolarization,
    'Coupling and organization': coupling,
    'Pacing studies': pacing,
    'Body-surface maps': surface,
  },
);
