package org.egmon.analysis.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.egmon.analysis.detection.Candidate.Follower;
import org.egmon.analysis.detection.Candidate.Trust;
import org.egmon.analysis.detection.ShapeBank.Match;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each rule has a hump that it decides, and one change that leaves the hump to a rule of the opposite verdict. */
class BeatRuleTest {
    private static final double CYCLE_MS = 1000;
    private static final Map<BeatRule, Case> CASES = new EnumMap<>(BeatRule.class);
    private static final Match KNOWN_SHAPE = matchAfterThreeBeats();

    private record Case(Consumer<Sketch> decided, Consumer<Sketch> overturned) {}

    static {
        rule(BeatRule.IN_THE_NOISE, h -> h.contrast(2).trust = Trust.NONE, h -> h.trust = Trust.VOUCHED);
        rule(BeatRule.BURST, h -> h.shoulder = 0.6, h -> h.twin = true);
        rule(
                BeatRule.OPENING_T_WAVE,
                h -> h.share(0.5).since(Double.POSITIVE_INFINITY).fromStartMs = 200,
                h -> h.fromStartMs = 500);
        rule(BeatRule.REFRACTORY, h -> h.since(150), h -> h.familiar = true);
        rule(BeatRule.TAIL_OF_A_COMPLEX, h -> h.since(220), h -> h.repeated = true);
        rule(BeatRule.T_WAVE, h -> h.since(300).share(0.5), h -> h.share(0.7));
        rule(BeatRule.LATE_T_WAVE, h -> h.since(420).share(0.35).bulk = 0.3, h -> h.contrast(12).exceedsWake = true);
        rule(BeatRule.HEAD_OF_A_COMPLEX, h -> h.next(120, 1.5), h -> h.next(120, 0.8));
        rule(BeatRule.P_WAVE, h -> h.share(0.5).next(250, 2).bulk = 0.3, h -> h.next(250, 0.9));
        rule(BeatRule.SQUEEZED_IN, h -> h.since(500).contrast(3).beatOnTime = true, h -> h.contrast(8));
        rule(BeatRule.KNOWN_SHAPE, h -> h.atAStep().familiar = true, h -> h.familiar = false);
        rule(BeatRule.RUN, h -> h.atAStep().repeated = true, h -> h.repeated = false);
        rule(BeatRule.ONE_ELECTRODE, h -> h.since(600).oneElectrode = true, h -> h.since(900));
        rule(BeatRule.STEP, Sketch::atAStep, h -> h.step = false);
        rule(BeatRule.STANDS_OUT, h -> h.splits = true, h -> h.contrast(3));
        rule(BeatRule.SMALL_AND_CLEAN, h -> h.share(0.3).contrast(12).split().bulk = 0.3, h -> h.bulk = 0.05);
        rule(BeatRule.SLOW_COMPLEX, h -> h.share(0.15).contrast(12).split().bulk = 0.6, h -> h.slownessMs = 250);
        rule(BeatRule.SPLITS_A_CYCLE, h -> h.contrast(3).split(), h -> h.splits = false);
        rule(BeatRule.PLAUSIBLE, h -> h.contrast(2), h -> h.since(600));
        rule(BeatRule.BULKY, h -> h.share(0.15).contrast(5), h -> h.bulk = 0.3);
        rule(BeatRule.DUE, h -> h.share(0.3).contrast(3), h -> h.since(650));
        rule(BeatRule.UNSUPPORTED, h -> h.share(0.1).contrast(3), h -> h.familiar = true);
    }

    private static Match matchAfterThreeBeats() {
        SlopeBand band = new SlopeBand(4, 1);
        for (int row = 0; row < 200; row++) {
            band.add(new float[] {row == 100 ? 1 : 0});
        }
        ShapeBank bank = new ShapeBank(band);
        float[] weights = {1};
        for (int beat = 0; beat < 3; beat++) {
            bank.learn(bank.match(100, 1, weights), 100, 1);
        }
        return bank.match(100, 1, weights);
    }

    private static void rule(BeatRule rule, Consumer<Sketch> decided, Consumer<Sketch> overturned) {
        CASES.put(rule, new Case(decided, overturned));
    }

    @ParameterizedTest
    @EnumSource(BeatRule.class)
    void shouldDecideItsOwnCaseAndNotTheOneBesideIt(BeatRule rule) {
        Sketch hump = new Sketch();
        Case example = Objects.requireNonNull(CASES.get(rule));

        example.decided().accept(hump);
        assertThat(BeatRule.of(hump.candidate())).isEqualTo(rule);
        example.overturned().accept(hump);
        assertThat(BeatRule.of(hump.candidate()).accepts()).isNotEqualTo(rule.accepts());
    }

    /** Unless changed, a clear hump of a new shape and the usual size that comes on time. */
    private static final class Sketch implements Candidate.Surroundings {
        private double share = 1;
        private double bulk = 1;
        private double contrast = 8;
        private double slownessMs = 80;
        private double sinceMs = CYCLE_MS;
        private double fromStartMs = 60_000;
        private double shoulder = 0.1;
        private double nextMs = Double.NaN;
        private double nextRatio;
        private Trust trust = Trust.VOUCHED;
        private boolean familiar;
        private boolean repeated;
        private boolean exceedsWake;
        private boolean twin;
        private boolean oneElectrode;
        private boolean step;
        private boolean splits;
        private boolean beatOnTime;

        Sketch share(double value) {
            share = value;
            return this;
        }

        Sketch contrast(double value) {
            contrast = value;
            return this;
        }

        Sketch since(double ms) {
            sinceMs = ms;
            return this;
        }

        Sketch next(double ms, double ratio) {
            nextMs = ms;
            nextRatio = ratio;
            return this;
        }

        Sketch atAStep() {
            step = true;
            return this;
        }

        Sketch split() {
            splits = true;
            return this;
        }

        Candidate candidate() {
            Candidate.Last last = new Candidate.Last(sinceMs, share, 1, false, repeated, exceedsWake, CYCLE_MS, 1);
            return new Candidate(hump(familiar), share, bulk, sinceMs / CYCLE_MS, last, trust, true, this);
        }

        private Hump hump(boolean known) {
            Match match = known ? new Match(0.97, 0, KNOWN_SHAPE.shape()) : new Match(0, 0, null);
            return new Hump(0, share, contrast, contrast, 1, bulk, slownessMs, 0, match);
        }

        @Override
        public double fromStartMs() {
            return fromStartMs;
        }

        @Override
        public boolean hasTwin() {
            return twin;
        }

        @Override
        public double shoulder() {
            return shoulder;
        }

        @Override
        public boolean isOneElectrode() {
            return oneElectrode;
        }

        @Override
        public boolean isStep() {
            return step;
        }

        @Override
        public boolean splitsACycle() {
            return splits;
        }

        @Override
        public Stream<Follower> soonAfter() {
            return Stream.of(new Follower(hump(false), nextMs, nextRatio, nextRatio, false, false))
                    .filter(next -> nextMs > 0);
        }

        @Override
        public Stream<Follower> dueNext() {
            return Stream.of(new Follower(hump(true), CYCLE_MS - sinceMs, 1, 1, false, false))
                    .filter(next -> beatOnTime);
        }
    }
}
