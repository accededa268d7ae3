# Alarm rules. Your file needs only what differs: name a rule and the keys to change, or give a new rule a new name.
#
#   measure       what to watch; 'egmon config measures' lists them all
#   above, below  the limit: in the measure's unit, such as 3 ms, or as a multiple, such as 1.6 x baseline
#   change        instead of those: how far from the baseline, either way
#   clear_at      the level that counts as recovered
#   share         of the usable channels that must be beyond the limit; one always must
#   hold          how long they must stay there, in beats or s. All spans of a rule have the same unit
#   few_hold      the hold while only one or two channels are beyond the limit
#   clear_hold    how long they must be back before the alarm clears
#   learn         how long the baseline is learnt. It serves after a tenth of that, and is frozen at the end
#   warm_up       how long the measure's first values are passed over
#   steady_only   true passes over premature beats, their successors and the beats after a rate step
#   noise         a measure of the noise in the watched one; channels in which it rose are left out
#   confirm       with above: a cautious estimate of the watched measure, which must come near the limit too
#   min_channels  the rule rests in studies with fewer heart channels
#   priority      low, medium or high
#   latch         true keeps the alarm after its cause has gone, until it is acknowledged
#   enabled       false switches the rule off
rules:
  # Beat-to-beat variability of repolarization has risen above each channel's own normal.
  rising_variability:
    measure: stv
    above: 1.6 x baseline
    clear_at: 1.3 x baseline
    share: 12 %
    hold: 15 beats
    few_hold: 30 beats
    clear_hold: 30 beats
    learn: 300 beats
    steady_only: true
    noise: stv_noise
    confirm: stv_unexplained
    priority: high
    latch: false

  # Repolarization is long and short in turn.
  alternans:
    measure: alternans
    above: 2 ms
    clear_at: 1 ms
    share: 10 %
    hold: 20 beats
    clear_hold: 30 beats
    priority: medium

  # Waves no longer keep their direction as they did.
  falling_organization:
    measure: organization
    below: 0.7 x baseline
    clear_at: 0.85 x baseline
    hold: 5 s
    clear_hold: 10 s
    learn: 60 s
    priority: medium

  # The share of channels with one kind of coupling has moved. With few channels a share jumps by chance.
  coupling_change:
    measure: [coupling_none, coupling_d_to_r, coupling_r_to_d, coupling_both]
    change: 0.4
    clear_at: 0.25
    hold: 60 beats
    clear_hold: 60 beats
    warm_up: 150 beats
    learn: 300 beats
    min_channels: 8
    priority: low

  # During a pacing sweep, the propagation reserve lies this many points below the sweep's highest.
  falling_reserve:
    measure: reserve_fall
    above: 30 %
    clear_at: 25 %
    priority: medium

  # The body-surface QRST map varies as in the patients of Haraszti and Kozmann (0.021 and up; healthy, up to 0.008).
  variable_surface_map:
    measure: variability_qrst
    above: 0.02
    clear_at: 0.015
    hold: 30 beats
    clear_hold: 30 beats
    priority: low

  # The two rules on the rhythm have no limit. Their hold counts from the episode's onset, in seconds.

  # Ventricular tachycardia, flutter or fibrillation.
  ventricular_arrhythmia:
    hold: 5 s
    clear_hold: 10 s
    priority: high

  # The ventricles stand still, on leads that are still attached.
  asystole:
    hold: 6 s
    clear_hold: 3 s
    priority: high

  # The four technical alarms are about the signal and the monitor, not the heart. Their spans are in seconds.

  # Frames have stopped, although the study has not ended.
  no_frames:
    above: 10 s
    priority: high

  # At least this much signal went missing.
  gap:
    above: 0 s
    clear_hold: 30 s
    priority: low

  # Too small a share of the heart channels can be measured.
  too_few_channels:
    below: 50 %
    clear_at: 50 %
    hold: 10 s
    clear_hold: 20 s
    priority: medium

  # Frames wait this long before the monitor takes them.
  falling_behind:
    above: 10 s
    clear_at: 2 s
    hold: 10 s
    clear_hold: 3 s
    priority: medium
