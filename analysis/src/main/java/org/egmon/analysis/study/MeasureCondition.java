package org.egmon.analysis.study;

import static org.egmon.analysis.study.RuleWords.amount;

import java.util.List;
import java.util.stream.Stream;
import org.egmon.analysis.alarm.Criterion;
import org.egmon.analysis.alarm.Limit;
import org.egmon.analysis.alarm.Watch;
import org.egmon.analysis.state.State;
import org.egmon.schemas.Columns;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.HoldUnit;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RuleState;
import org.egmon.schemas.avro.RuleStatus;
import org.egmon.schemas.avro.Variability;
import org.egmon.schemas.measure.Measure;
import org.egmon.schemas.measure.Measures;
import org.jspecify.annotations.Nullable;

/** A rule about the heart: any measure of the catalogue against a limit. */
final class MeasureCondition implements RuleCondition {
    private final AlarmRule rule;
    private final List<Measure> measures;
    private final Measure first;
    private final @Nullable Measure noise;
    private final @Nullable Measure confirm;
    private final boolean ofPairs;
    private final Hindrance hindrance;
    private final List<String> labels;
    private final boolean applies;
    private final Limit limit;
    private final Watch watch;

    /** Beats or seconds since the values before. */
    private double elapsed;

    private double warmedUp;

    MeasureCondition(AlarmRule rule, StudyLayout layout) {
        this.rule = rule;
        measures = Stream.concat(Stream.of(rule.getMeasure()), rule.getOtherMeasures().stream())
                .map(MeasureCondition::measure)
                .toList();
        first = measures.get(0);
        noise = rule.getNoiseMeasure().isEmpty() ? null : measure(rule.getNoiseMeasure());
        confirm = rule.getConfirmMeasure().isEmpty() ? null : measure(rule.getConfirmMeasure());
        ofPairs = first.name().startsWith("stv");
        hindrance = new Hindrance(first.title(), ofPairs);
        labels = first.perChannel()
                ? layout.labels()
                : measures.stream().map(Measure::title).toList();
        applies = layout.size() - layout.ofKind(ChannelKind.TRIGGER, ChannelKind.IGNORE, ChannelKind.AUXILIARY).length
                >= rule.getMinChannels();
        Criterion criterion = criterion(rule);
        limit = criterion.limit();
        watch = new Watch(criterion, labels.size());
    }

    static Criterion criterion(AlarmRule rule) {
        return new Criterion(
                new Limit(
                        Limit.Side.valueOf(rule.getSide().name()),
                        rule.getRelative(),
                        rule.getLimit(),
                        rule.getClearLimit()),
                rule.getShare(),
                rule.getHold(),
                rule.getFewHold(),
                rule.getClearHold(),
                rule.getLearn(),
                rule.getSteadyOnly());
    }

    private static Measure measure(String name) {
        return Measures.named(name).orElseThrow(() -> new InputException("there is no measure " + name));
    }

    @Override
    public void process(FrameWork work, boolean steady) {
        Result result = work.result();
        if (work.afterGap()) {
            watch.interrupt();
        }
        boolean arrhythmia = RhythmCondition.inArrhythmia(result);
        hindrance.note(result, arrhythmia);
        Variability pairs = ofPairs ? result.getVariability() : null;
        if (pairs != null && first.perChannel()) {
            pairs.getRestarted().forEach(channel -> watch.sourceChanged(channel, pairs.getPairsNeeded() / 2));
        }
        if (first.perChannel()) {
            work.excluded().stream().forEach(watch::exclude);
        }
        boolean counts = !rule.getSteadyOnly() || (!arrhythmia && (pairs == null ? steady : pairs.getBeatUsed()));
        if (counts) {
            elapsed += rule.getUnit() == HoldUnit.SECONDS
                    ? RuleCondition.durationS(work)
                    : result.getBeat() == null ? 0 : 1;
        }
        float[] values = applies ? read(result) : null;
        if (values == null) {
            return;
        }
        // Values that were withdrawn count on any beat, or the rule would seem to watch a rhythm that it cannot judge.
        boolean blank = isBlank(values);
        if (warmedUp < rule.getWarmUp()) {
            warmedUp += blank ? 0 : elapsed;
        } else if (counts || blank) {
            watch.allowLearning(!arrhythmia);
            watch.update(
                    values,
                    noise == null ? null : noise.read(result),
                    confirm == null ? null : confirm.read(result),
                    elapsed);
        }
        elapsed = 0;
    }

    private float @Nullable [] read(Result result) {
        if (measures.size() == 1) {
            return first.read(result);
        }
        float[] values = new float[measures.size()];
        for (int m = 0; m < values.length; m++) {
            float[] one = measures.get(m).read(result);
            if (one == null) {
                return null;
            }
            values[m] = one[0];
        }
        return values;
    }

    private static boolean isBlank(float[] values) {
        for (float value : values) {
            if (Float.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean met() {
        return watch.met();
    }

    @Override
    public boolean relearn() {
        boolean learns = limit.needsBaseline() || noise != null || watch.sight() == Watch.Sight.BLIND;
        if (learns) {
            watch.relearn();
        }
        return learns;
    }

    @Override
    public Finding finding() {
        Watch.Evidence evidence = measures.size() == 1 ? watch.evidence() : watch.furthest();
        List<String> causes = evidence.channels().stream().map(labels::get).toList();
        String unit = first.unit().symbol();
        StringBuilder words = new StringBuilder(first.perChannel() || causes.isEmpty() ? first.title() : causes.get(0));
        words.append(" is ").append(amount(evidence.value(), unit));
        if (first.perChannel() && !causes.isEmpty()) {
            words.append(" on " + causes.size() + " of " + Math.max(causes.size(), evidence.usable()) + " channels");
        }
        if (Double.isFinite(evidence.baseline())) {
            words.append(", against a baseline of ").append(amount(evidence.baseline(), unit));
        }
        if (Double.isFinite(evidence.limit())) {
            words.append(limit.side() == Limit.Side.AWAY ? "; the limit is a change of " : "; the limit is ");
            words.append(amount(evidence.limit(), unit));
        }
        return new Finding(
                evidence.value(),
                evidence.baseline(),
                evidence.limit(),
                unit,
                first.perChannel() ? causes : List.of(),
                words.append('.').toString());
    }

    @Override
    public void describe(RuleStatus status) {
        if (applies) {
            hindrance.describe(watch, rule.getSteadyOnly(), status);
        } else {
            status.setState(RuleState.WAITING);
            status.setHindrance("The rule needs " + rule.getMinChannels() + " heart channels.");
        }
        if (first.perChannel()) {
            status.setChannels(Columns.of(watch.channels()));
        }
        if (measures.size() == 1) {
            double baseline = limit.needsBaseline() ? Columns.median(watch.baselines()) : Double.NaN;
            status.setBaseline((float) baseline);
            status.setLimit(limit.side() == Limit.Side.AWAY ? Float.NaN : (float) limit.level(baseline));
        }
        if (first.perChannel() && limit.needsBaseline()) {
            status.setBaselines(Columns.of(watch.baselines()));
        }
    }

    @Override
    public void exchange(State state) {
        state.child("watch", watch);
        state.child("hindrance", hindrance);
        elapsed = state.real("elapsed", elapsed);
        warmedUp = state.real("warmedUp", warmedUp);
    }
}
