package org.egmon.analysis.detection;

import static org.egmon.analysis.detection.HumpFinder.HALF_QRS_MS;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.egmon.analysis.detection.Candidate.Follower;
import org.egmon.analysis.detection.Candidate.Trust;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Candidate} of each hump of the envelope, lets the {@linkplain BeatRule rules} decide on it, and learns
 * from the beats. Times are those of a person, and shrink with the time scale in a faster heart.
 */
final class BeatPicker {
    /** How far past a hump the envelope must be known. */
    static final double AHEAD_MS = 800;

    /** Width of the smoothing that makes one hump of a QRS complex. */
    static final double SMOOTHING_MS = 80;

    /** A hump this soon after a beat is that beat, and no candidate. */
    private static final double SAME_COMPLEX_MS = 120;

    /** No conducted beat follows another this soon, and no extra beat squeezes in this close to its neighbours. */
    private static final double CROWDED_MS = 290;

    /** A complex this close to an end of the recording is cut off. */
    private static final double EDGE_MS = 20;

    /** How long a sure beat vouches for doubtful ones. */
    private static final double VOUCHED_MS = 8000;

    /** How long a heart that has shown itself is taken to be there, through noise or an arrhythmia. */
    private static final double PROVEN_MS = 60_000;

    /** It shows itself by so many more beats that repeat an earlier one than beats that do not. */
    private static final int PROVING_BEATS = 2;

    /** Until then, so many humps that are noise, or like no other, put the signal under suspicion. */
    private static final int SUSPECT_STRAYS = 2;

    /** A later hump below this share of the candidate takes nothing from it. */
    private static final double RIVAL_SHARE = 0.6;

    /** The next beat is due within this share of the cycle, and in a less steady rhythm within this. */
    private static final double DUE_TOLERANCE = 0.15;

    private static final double LOOSE_TOLERANCE = 0.25;

    /** A later hump is better if it is this many times higher, or its correlation with a known shape this much. */
    private static final double BETTER_HEIGHT = 1.5;

    private static final double BETTER_LIKENESS = 0.05;

    /** A hump that leads with less than this share of the weight see is an artefact of one electrode. */
    private static final double MOST_LEADS = 0.7;

    /** Among more leads than this, a real beat leaves some of them flat, so half of that share will do. */
    private static final int FEW_LEADS = 3;

    /** A lead sees a small hump if it shows this share of what the others do. */
    private static final double SEEN_SHARE = 0.4;

    private final SlopeBand band;
    private final LeadMixer mixer;
    private final Envelope envelope;
    private final PastBeats past;
    private final ShapeBank shapes;
    private final HumpFinder humps;
    private final DoubleConsumer beats;
    private boolean periodic;
    private double lastSureRow = Double.NEGATIVE_INFINITY;
    private double lastProvenRow = Double.NEGATIVE_INFINITY;
    private int proof;
    private int strays;

    BeatPicker(SlopeBand band, LeadMixer mixer, Envelope envelope, PastBeats past, DoubleConsumer beats) {
        this.band = band;
        this.mixer = mixer;
        this.envelope = envelope;
        this.past = past;
        this.beats = beats;
        shapes = new ShapeBank(band);
        humps = new HumpFinder(band, mixer, envelope, shapes);
    }

    /** Sets the heart's time scale, and whether a repeating waveform has shown that there are beats. */
    void setRhythm(double scale, boolean repeating) {
        humps.setScale(scale);
        periodic = repeating;
    }

    /** Reports the beats that peak in rows {@code [from, to)}. */
    void pick(long from, long to) {
        int edge = humps.rows(EDGE_MS);
        for (long row = Math.max(from, edge); row < Math.min(to, band.end() - edge); row++) {
            if (humps.isHump(row, Candidate.FAINT * past.usualHeight()) && sinceMs(row) >= SAME_COMPLEX_MS) {
                Candidate candidate = candidate(humps.examine(row));
                BeatRule rule = BeatRule.of(candidate);
                boolean stray = (rule == BeatRule.IN_THE_NOISE && candidate.share() >= Candidate.WEAK)
                        || (rule.accepts()
                                && !past.isEmpty()
                                && candidate.hump().match().likeness() < ShapeBank.FAMILIAR);
                strays = Math.min(SUSPECT_STRAYS, strays + (stray ? 1 : 0));
                if (rule.accepts()) {
                    accept(candidate);
                } else if (rule == BeatRule.BURST && candidate.isStrong()) {
                    lastSureRow = Double.NEGATIVE_INFINITY;
                }
            }
        }
    }

    private Candidate candidate(Hump hump) {
        Candidate.Last last = new Candidate.Last(
                sinceMs(hump.row()),
                hump.height() / past.lastHeight(),
                hump.slownessMs() / past.lastSlownessMs(),
                hump.familiar() && past.isLastShape(hump.match()),
                shapes.repeatsLast(hump.match()),
                !past.isEmpty() && past.exceedsWake(hump, humps.rows(HALF_QRS_MS / 2)),
                past.cycleMs(),
                humps.scale());
        return new Candidate(
                hump,
                hump.height() / past.usualHeight(),
                past.bulkShare(hump),
                past.silenceMs(hump.row()) / past.cycleMs(),
                last,
                trust(hump.row()),
                strays >= SUSPECT_STRAYS && !(band.ms(hump.row() - lastProvenRow) < PROVEN_MS),
                new Around(hump));
    }

    private Trust trust(long row) {
        if (periodic) {
            return Trust.PERIODIC;
        }
        return band.ms(row - lastSureRow) < VOUCHED_MS ? Trust.VOUCHED : Trust.NONE;
    }

    private void accept(Candidate beat) {
        Hump hump = beat.hump();
        boolean sure = periodic || beat.isSure();
        double scale = humps.scale();
        double row = shapes.learn(shapes.refine(hump.match(), scale, mixer.weights()), hump.centre(), scale);
        lastSureRow = sure ? row : lastSureRow;
        proof = hump.match().likeness() >= ShapeBank.FAMILIAR || periodic
                ? Math.min(PROVING_BEATS, proof + 1)
                : Math.max(0, proof - 1);
        lastProvenRow = proof == PROVING_BEATS ? row : lastProvenRow;
        mixer.learnBeat(hump.row(), humps.rows(HALF_QRS_MS), sure);
        past.add(hump, row, mixer.bulk(hump.row(), humps.rows(HALF_QRS_MS)), envelope);
        beats.accept(row);
    }

    /** The time since the last beat, on a person's time scale. */
    private double sinceMs(long row) {
        return past.silenceMs(row) / humps.scale();
    }

    /** The signals around one hump. */
    private final class Around implements Candidate.Surroundings {
        private final Hump hump;
        private @Nullable List<Follower> soonAfter;

        Around(Hump hump) {
            this.hump = hump;
        }

        @Override
        public double fromStartMs() {
            return band.ms((double) hump.row()) / humps.scale();
        }

        @Override
        public boolean hasTwin() {
            return humps.hasTwin(hump, horizon());
        }

        @Override
        public double shoulder() {
            return humps.shoulder(hump);
        }

        @Override
        public boolean isOneElectrode() {
            double part = Math.min(
                    splitsACycle() ? Candidate.WEAK : Candidate.FAINT, SEEN_SHARE * hump.height() / past.usualHeight());
            double support = mixer.support(hump.row(), humps.rows(HALF_QRS_MS), part);
            return support < (band.leads() > FEW_LEADS ? MOST_LEADS / 2 : MOST_LEADS);
        }

        @Override
        public boolean isStep() {
            return humps.isStep(hump);
        }

        @Override
        public boolean splitsACycle() {
            return onTime(LOOSE_TOLERANCE)
                    .anyMatch(next -> next.height() > BETTER_HEIGHT * hump.height()
                            || next.match().familiarity() > hump.match().familiarity() + BETTER_LIKENESS);
        }

        @Override
        public Stream<Follower> soonAfter() {
            if (soonAfter == null) {
                long from = hump.row() + 1;
                soonAfter = humps.between(from, from + humps.rows(BeatRule.P_WAVE_MS), RIVAL_SHARE * hump.height())
                        .map(this::follower)
                        .toList();
            }
            return soonAfter.stream();
        }

        @Override
        public Stream<Follower> dueNext() {
            return onTime(DUE_TOLERANCE)
                    .filter(next -> past.isLastShape(next.match()))
                    .map(this::follower);
        }

        private Follower follower(Hump next) {
            double apartMs = band.ms((double) next.row() - hump.row());
            return new Follower(
                    next,
                    apartMs / humps.scale(),
                    next.height() / hump.height(),
                    next.bulk() / hump.bulk(),
                    apartMs < CROWDED_MS * humps.scale() && !(apartMs >= BeatRule.EARLIEST_SHARE * past.cycleMs()),
                    next.match().hasShapeOf(hump.match()));
        }

        /** The later strong humps that lie within a share of a cycle of the time when the next beat is due. */
        private Stream<Hump> onTime(double tolerance) {
            if (Double.isNaN(past.cycleMs())) {
                return Stream.empty();
            }
            return humps.between(
                    Math.max(hump.row() + 1, past.rowAfter(1 - tolerance)),
                    Math.min(horizon(), past.rowAfter(1 + tolerance)),
                    Candidate.STRONG * past.usualHeight());
        }

        private long horizon() {
            return hump.row() + band.rows(AHEAD_MS);
        }
    }
}
