package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.egmon.analysis.conditions.SteadyEnd;
import org.egmon.analysis.restitution.CurveFit;
import org.egmon.analysis.restitution.CurvePoints;
import org.egmon.analysis.restitution.Slope;
import org.egmon.analysis.study.ConditionsStage.Part;
import org.egmon.analysis.study.ProtocolLog.Curve;
import org.egmon.analysis.study.ProtocolLog.Test;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Condition;
import org.egmon.schemas.avro.ConditionRate;
import org.egmon.schemas.avro.IndexSummary;
import org.egmon.schemas.avro.RestitutionKind;
import org.egmon.schemas.avro.TestBeat;
import org.egmon.schemas.measure.MainIndices;

/** What the protocols within one condition found: its refractory period, steepest slope and alternans threshold. */
final class ConditionFindings {
    private ConditionFindings() {}

    static Condition of(
            Part part, double fromS, double toS, List<ConditionRate> rates, ProtocolLog log, RateRecords records) {
        List<Test> tests = log.tests(part.fromS(), part.toS());
        List<IndexSummary> findings = new ArrayList<>();
        Optional<Test> refractory = refractory(tests);
        refractory.ifPresent(
                test -> findings.add(RateRecords.summary(MainIndices.REFRACTORY_PERIOD, test.couplingMs(), 0)));
        Optional<Curve> curve = latestCurve(part, log);
        boolean mixed = curve.isPresent() && isMixed(curve.get(), part, log);
        if (mixed) {
            curve = curve.filter(found -> !found.s1s2()).map(found -> refit(part, records));
        }
        curve.filter(found -> found.channels() > 0).ifPresent(found -> {
            findings.add(RateRecords.summary(MainIndices.SLOPE, found.slope(), found.channels()));
            findings.add(RateRecords.summary(MainIndices.SLOPE_LOW, found.low(), found.channels()));
            findings.add(RateRecords.summary(MainIndices.SLOPE_HIGH, found.high(), found.channels()));
        });
        for (SteadyEnd row : part.rows()) {
            float[] alternating = row.last().column(BeatColumns.ALTERNATING);
            if (alternating.length > 0 && alternating[0] > 0 && RateRecords.ownsWindows(row, part)) {
                findings.add(RateRecords.summary(MainIndices.ALTERNANS_THRESHOLD, row.cycleMs(), (int) alternating[0]));
                break;
            }
        }
        return new Condition(
                part.name(),
                fromS,
                toS,
                rates,
                findings,
                refractory.map(Test::inferred).orElse(false),
                curve.map(Curve::s1s2).orElse(true) ? RestitutionKind.S1S2 : RestitutionKind.DYNAMIC,
                mixed,
                tests.stream()
                        .filter(Test::captured)
                        .map(ConditionFindings::record)
                        .toList(),
                List.of());
    }

    /** Sets each finding's change from the baseline's. Slopes of different protocols do not compare. */
    static void compare(List<Condition> conditions, int baseline) {
        Condition before = conditions.get(baseline);
        for (int i = 0; i < conditions.size(); i++) {
            Condition condition = conditions.get(i);
            for (IndexSummary finding : i == baseline ? List.<IndexSummary>of() : condition.getFindings()) {
                boolean slope = finding.getMeasure().startsWith(MainIndices.SLOPE.name());
                before.getFindings().stream()
                        .filter(earlier -> earlier.getMeasure().equals(finding.getMeasure()))
                        .filter(earlier -> !slope || before.getSlopeKind() == condition.getSlopeKind())
                        .forEach(earlier -> finding.setChange(finding.getValue() - earlier.getValue()));
            }
        }
    }

    /** The protocol's own rule, within the condition: the longest failure that no later capture undercuts. */
    private static Optional<Test> refractory(List<Test> tests) {
        Test longest = null;
        int series = 0;
        for (Test test : tests) {
            if (test.captured()) {
                longest = longest != null && test.series() == series && test.couplingMs() <= longest.couplingMs()
                        ? null
                        : longest;
            } else if (longest == null || test.series() != series || test.couplingMs() > longest.couplingMs()) {
                longest = test;
                series = test.series();
            }
        }
        return Optional.ofNullable(longest);
    }

    /** The latest with a slope, since two plateaus after an S1S2 protocol must not blank it. */
    private static Optional<Curve> latestCurve(Part part, ProtocolLog log) {
        return log.curves().stream()
                .filter(curve -> curve.channels() > 0 && curve.timeS() >= part.fromS() && curve.timeS() < part.toS())
                .reduce((earlier, later) -> later);
    }

    private static boolean isMixed(Curve curve, Part part, ProtocolLog log) {
        return curve.firstS() < part.fromS()
                || log.curves().stream()
                        .anyMatch(other -> other.s1s2() == curve.s1s2()
                                && other.number() == curve.number()
                                && other.timeS() < part.fromS());
    }

    /** The dynamic curve through this condition's rows alone. */
    private static Curve refit(Part part, RateRecords records) {
        List<SteadyEnd> rows = part.rows().stream()
                .filter(row -> row.isPaced() && records.channelMeans(row, BeatColumns.ARI).length > 0)
                .toList();
        List<Object> key = List.of("curve", rows.stream().map(SteadyEnd::beats).toList());
        return records.cached(key, Curve.class, () -> {
            double[] cycleMs = rows.stream().mapToDouble(SteadyEnd::cycleMs).toArray();
            List<float[]> ariMs = rows.stream()
                    .map(row -> records.channelMeans(row, BeatColumns.ARI))
                    .toList();
            float[][] slopes = new float[3][rows.isEmpty() ? 0 : ariMs.get(0).length];
            for (int channel = 0; channel < slopes[0].length; channel++) {
                int c = channel;
                double[] apdMs = ariMs.stream().mapToDouble(means -> means[c]).toArray();
                Slope slope = CurveFit.of(CurvePoints.dynamic(cycleMs, new double[apdMs.length], apdMs))
                        .slope();
                slopes[0][channel] = (float) slope.value();
                slopes[1][channel] = (float) slope.low();
                slopes[2][channel] = (float) slope.high();
            }
            return new Curve(
                    0,
                    0,
                    false,
                    0,
                    Columns.median(slopes[0]),
                    Columns.median(slopes[1]),
                    Columns.median(slopes[2]),
                    BeatColumns.measured(slopes[0]));
        });
    }

    private static TestBeat record(Test test) {
        return new TestBeat(
                test.timeS(),
                (float) test.couplingMs(),
                (float) test.diastolicMs(),
                (float) test.ariMs(),
                (float) test.velocityMPerS(),
                test.velocityChannels());
    }
}
