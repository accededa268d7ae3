package org.egmon.analysis.study;

import static org.egmon.analysis.study.RuleWords.amount;

import java.util.Arrays;
import java.util.List;
import org.egmon.analysis.alarm.Watch;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.state.State;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Quality;

/** Too small a share of the heart channels can be measured. */
final class ChannelsCondition implements RuleCondition {
    private final StudyLayout layout;
    private final double limitShare;
    private final Watch watch;
    private final int[] heartChannels;

    /** Most pixels of a movie may be background, so a pixel is expected only once it has shown a heart. */
    private final boolean[] expected;

    private final boolean[] usable;

    ChannelsCondition(AlarmRule rule, StudyLayout layout) {
        this.layout = layout;
        limitShare = rule.getLimit();
        watch = new Watch(MeasureCondition.criterion(rule), 1);
        heartChannels =
                layout.ofKind(ChannelKind.UNIPOLAR, ChannelKind.BIPOLAR, ChannelKind.SURFACE, ChannelKind.OPTICAL);
        expected = new boolean[layout.size()];
        usable = new boolean[layout.size()];
        expectElectrodes();
    }

    private void expectElectrodes() {
        for (int channel : heartChannels) {
            expected[channel] = layout.kind(channel) != ChannelKind.OPTICAL;
        }
    }

    @Override
    public void process(FrameWork work, boolean steady) {
        double durationS = RuleCondition.durationS(work);
        if (durationS == 0) {
            return;
        }
        Intervals intervals = work.result().getIntervals();
        for (int channel : heartChannels) {
            Quality quality = intervals == null
                    ? Quality.NOT_ANALYSED
                    : intervals.getQuality().get(channel);
            boolean measured = quality == Quality.GOOD || quality == Quality.ACTIVATION_ONLY;
            usable[channel] = (quality == Quality.NOT_ANALYSED || quality == Quality.FIBRILLATION)
                    ? moves(work.raw(), channel)
                    : measured;
            expected[channel] = !work.excluded(channel)
                    && (expected[channel] || measured || layout.kind(channel) != ChannelKind.OPTICAL);
        }
        watch.update(new float[] {(float) countUsable() / countExpected()}, null, durationS);
    }

    /** Without a beat to measure, only a flat or missing signal is known to be lost. */
    private static boolean moves(SignalWindow raw, int channel) {
        float[] samples = raw.samplesMv()[channel];
        for (int i = raw.frameStart() + 1; i < raw.frameEnd(); i++) {
            if (Math.abs(samples[i] - samples[i - 1]) > 0) {
                return true;
            }
        }
        return false;
    }

    private int countExpected() {
        int count = 0;
        for (int channel : heartChannels) {
            count += expected[channel] ? 1 : 0;
        }
        return count;
    }

    private int countUsable() {
        int count = 0;
        for (int channel : heartChannels) {
            count += expected[channel] && usable[channel] ? 1 : 0;
        }
        return count;
    }

    @Override
    public boolean met() {
        return watch.met();
    }

    @Override
    public Finding finding() {
        List<String> labels = layout.labels();
        List<String> lost = Arrays.stream(heartChannels)
                .filter(channel -> expected[channel] && !usable[channel])
                .mapToObj(labels::get)
                .toList();
        return new Finding(
                100.0 * countUsable() / countExpected(),
                Double.NaN,
                100 * limitShare,
                "%",
                lost,
                countUsable() + " of " + countExpected() + " channels can be measured; the limit is "
                        + amount(100 * limitShare, "%") + ".");
    }

    @Override
    public void exchange(State state) {
        state.child("watch", watch);
        state.flags("expected", expected);
        state.flags("usable", usable);
    }
}
