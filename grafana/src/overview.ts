import { alarmBands, dashboard, rhythmBands } from './dashboard';
import { stat, studyTable, trend } from './panels';

// Every monitor of a cluster shows every study, so max counts each once.
const each = (metric: string) => `max by (study) (${metric})`;
const sounding = (kind: string) => `sum(max by (study, rule) (egmon_alarm_sounding{kind="${kind}"}))`;
const STV_RATIO = `${each('egmon_stv_seconds')} / ${each('egmon_stv_baseline_seconds')}`;

export const overview = dashboard(
  { uid: 'egmon-overview', title: 'egmon: all studies', description: 'Every study at a glance.' },
  {
    Now: [
      stat({ title: 'Heart alarms', description: 'Alarms about the heart that nobody has answered.', unit: 'none' }, sounding('heart'), { from: 1 }),
      stat({ title: 'Technical alarms', description: 'Alarms about the signal that nobody has answered.', unit: 'none' }, sounding('technical'), { from: 1 }),
      stat({ title: 'Running studies', description: 'Studies whose last frame has not come.', unit: 'none' }, `sum(${each('egmon_study_running')})`),
      stat({ title: 'Monitors ready', description: 'With none, nothing on this page is current.', unit: 'none' }, 'sum(egmon_ready) or vector(0)', { below: 1 }),
      studyTable(
        { title: 'Studies', description: 'The latest values; per-channel indices are medians. A name opens its study.', unit: 'none' },
        {
          Running: ['none', each('egmon_study_running')],
          'Alarms raised': ['none', 'sum by (study) (max by (study, rule) (egmon_alarm_raised))'],
          Beats: ['none', each('egmon_beats_total')],
          Cycle: ['s', each('egmon_cycle_seconds')],
          ARI: ['s', each('egmon_ari_seconds')],
          STV: ['s', each('egmon_stv_seconds')],
          'STV over baseline': ['suffix:×', STV_RATIO],
          Organization: ['none', each('egmon_organization_ratio')],
          Reserve: ['percentunit', each('egmon_reserve_ratio')],
        },
      ),
    ],
    'Over time': [
      alarmBands('', '{{study}}: {{rule}}'),
      rhythmBands('', '{{study}}: {{rhythm}}'),
      trend(
        { title: 'STV over baseline', description: "Each study's median STV as a multiple of its median baseline. A rise in a few channels hardly moves it.", unit: 'suffix:×', min: 0 },
        { '{{study}}': STV_RATIO },
      ),
      trend({ title: 'Cycle length', description: 'Time from one beat to the next.', unit: 's' }, { '{{study}}': each('egmon_cycle_seconds') }),
    ],
  },
);
