package org.egmon.analysis.detection;

import static org.egmon.analysis.detection.Candidate.ECTOPIC_BULK;
import static org.egmon.analysis.detection.Candidate.SMALL;
import static org.egmon.analysis.detection.Candidate.STRONG;
import static org.egmon.analysis.detection.Candidate.T_WAVE_SHARE;
import static org.egmon.analysis.detection.Candidate.WEAK;
import static org.egmon.analysis.detection.Hump.CLEAN_CONTRAST;
import static org.egmon.analysis.detection.Hump.FAIR_CONTRAST;
import static org.egmon.analysis.detection.Hump.GOOD_CONTRAST;
import static org.egmon.analysis.detection.Hump.SURE_CONTRAST;

import java.util.List;
import org.egmon.analysis.detection.Candidate.Follower;
import org.egmon.analysis.detection.Candidate.Trust;

/**
 * What makes a hump a beat, or none. The first rule that applies decides.
 *
 * <p>The refractory period, the T-wave rule and the lower threshold for an overdue beat follow Pan and Tompkins (1985).
 * Times are those of a person.
 */
enum BeatRule {
    /** Too little above the background. */
    IN_THE_NOISE(false),
    /** With no heart in sight, the peak of a burst of noise: it does not stand alone, as a complex does. */
    BURST(false),
    /** The recording starts in a T wave. */
    OPENING_T_WAVE(false),
    /** Too soon for another beat. */
    REFRACTORY(false),
    /** The last part of a wide complex. */
    TAIL_OF_A_COMPLEX(false),
    /** Lower or blunter than the beat just before it. */
    T_WAVE(false),
    /** The same in a slow rhythm, whose T waves come late. */
    LATE_T_WAVE(false),
    /** The first part of a complex whose main hump is still to come. */
    HEAD_OF_A_COMPLEX(false),
    /** A P wave, or noise, just before a better hump. */
    P_WAVE(false),
    /** Strange, and with no room between two like beats that are one cycle apart. */
    SQUEEZED_IN(false),
    /** It has a shape that beats have had. */
    KNOWN_SHAPE(true),
    /** It repeats the last beat, as in a run of ventricular beats. */
    RUN(true),
    /** Early, and in few of the leads. */
    ONE_ELECTRODE(false),
    /** A jump of the baseline. */
    STEP(false),
    /** As high as a beat, and far above its surroundings. */
    STANDS_OUT(true),
    /** Small, but more than a P wave, in a signal without noise. */
    SMALL_AND_CLEAN(true),
    /** Small in the band, because it is wide. */
    SLOW_COMPLEX(true),
    /** Doubtful, and a better hump comes on time. */
    SPLITS_A_CYCLE(false),
    /** As high as a beat, with some support from its timing, contrast or shape. */
    PLAUSIBLE(true),
    /** Small in the band, but bulky, and no T wave explains it. */
    BULKY(true),
    /** Small, when a beat is due. */
    DUE(true),
    /** Nothing speaks for it. */
    UNSUPPORTED(false);

    static final double REFRACTORY_MS = 200;

    /** A hump this shortly before a beat may be its P wave. */
    static final double P_WAVE_MS = 320;

    /** In a slow rhythm a strange hump this soon after a beat is still part of it. */
    private static final double WIDEST_COMPLEX_MS = 240;

    /** A hump this soon after a beat may be its T wave. */
    private static final double T_WAVE_MS = 400;

    /** The T wave comes later with the root of the cycle beyond this. */
    private static final double T_WAVE_CYCLE_MS = 800;

    /** The contrast that is enough among sure beats, and where the waveform repeats. */
    private static final double LEAST_CONTRAST = 1.6;

    private static final double PERIODIC_CONTRAST = 1.2;

    /** Beside a complex the envelope sinks below this share of it, or below this multiple of the background. */
    private static final double SHOULDER_SHARE = 0.2;

    private static final double SHOULDER_CONTRAST = 2;

    /** Where all else is quiet by this factor, or the shape has been seen, a shoulder of this share is a P or T wave. */
    private static final double QUIET_ISOLATION = 8;

    private static final double PEAKED_WAVE_SHARE = 0.45;

    // Times since the last beat, as shares of the usual cycle.

    /** No conducted beat comes sooner. */
    static final double EARLIEST_SHARE = 0.45;

    /** From here on a beat is due, and less evidence will do. */
    private static final double DUE_SHARE = 0.7;

    /** From here on it is not early. */
    private static final double ON_TIME_SHARE = 0.8;

    // Sizes, as multiples of another hump's.

    /** Two beats of one shape differ in height by less than this. */
    private static final double LIKE_HEIGHT = 1.4;

    /** A hump this much higher is higher beyond the noise. */
    private static final double CLEARLY_HIGHER = 1.25;

    /** A complex is this much higher than its P wave, or else this much bulkier. */
    private static final double OVER_P_WAVE = 1.7;

    private static final double BULK_OVER_P_WAVE = 3;

    /** A hump with less than this share of the bulk of the one before is a spike or a notch on it. */
    private static final double NOTCH_BULK = 0.4;

    /** T waves are judged against at most this many usual beats: a huge beat must not hide the next. */
    private static final double HIGHEST_STANDARD = 1.5;

    /** A strange hump below this share of the beat before is its T wave, whenever it comes. */
    private static final double SLIGHTEST = 0.125;

    /** A T wave is this many times slower than its complex. */
    private static final double T_WAVE_SLOWNESS = 2.5;

    /** A P wave stays below this share of the usual bulk, and one as quick as a complex below this share of that. */
    private static final double P_WAVE_BULK = 0.25;

    private static final double NARROW_P_WAVE = 0.4;

    /** Correlation with a known shape that a usual beat keeps when the next complex spoils it. */
    private static final double LOOSELY_ALIKE = 0.7;

    private static final List<BeatRule> IN_ORDER = List.of(values());

    private final boolean accepts;

    BeatRule(boolean accepts) {
        this.accepts = accepts;
    }

    /** The rule that decides on a candidate. */
    static BeatRule of(Candidate candidate) {
        for (BeatRule rule : IN_ORDER) {
            if (rule.appliesTo(candidate)) {
                return rule;
            }
        }
        return UNSUPPORTED;
    }

    /** Whether the candidates that it decides on are beats. */
    boolean accepts() {
        return accepts;
    }

    private boolean appliesTo(Candidate c) {
        Hump hump = c.hump();
        double sinceMs = c.last().sinceMs();
        return switch (this) {
            case IN_THE_NOISE -> !isCredible(c);
            case BURST -> c.suspect() && c.trust() != Trust.PERIODIC && isBurst(c);
            case OPENING_T_WAVE ->
                Double.isInfinite(sinceMs) && c.around().fromStartMs() < T_WAVE_MS && c.share() < T_WAVE_SHARE;
            case REFRACTORY -> sinceMs < REFRACTORY_MS && !isCopyOfLast(c);
            case TAIL_OF_A_COMPLEX -> mayBeTail(c) && !c.last().repeated();
            case T_WAVE -> sinceMs >= REFRACTORY_MS && sinceMs < T_WAVE_MS && !mayBeTail(c) && isTWave(c);
            case LATE_T_WAVE -> sinceMs >= T_WAVE_MS && isLateTWave(c);
            case HEAD_OF_A_COMPLEX ->
                c.around().soonAfter().anyMatch(next -> next.apartMs() < REFRACTORY_MS && isHeadOf(c, next));
            case P_WAVE ->
                c.around().soonAfter().anyMatch(next -> next.apartMs() >= REFRACTORY_MS && isPWaveOf(c, next));
            case SQUEEZED_IN -> isSqueezedIn(c);
            case KNOWN_SHAPE ->
                hump.familiar() && (c.isStrong() || (c.share() >= WEAK && hump.contrast() >= SURE_CONTRAST));
            case RUN -> c.continuesRun();
            case ONE_ELECTRODE -> c.elapsed() < ON_TIME_SHARE && c.around().isOneElectrode();
            case STEP -> c.around().isStep();
            case STANDS_OUT -> c.isStrong() && (hump.standsOut() || c.trust() == Trust.PERIODIC);
            case SMALL_AND_CLEAN -> !c.isStrong() && isMoreThanAPWave(c) && hump.isolation() >= CLEAN_CONTRAST;
            case SLOW_COMPLEX -> !c.isStrong() && c.isSlowComplex();
            case SPLITS_A_CYCLE -> c.around().splitsACycle();
            case PLAUSIBLE -> c.isStrong() && isPlausible(c);
            case BULKY -> !c.isStrong() && isBulky(c);
            case DUE -> !c.isStrong() && isDue(c);
            case UNSUPPORTED -> true;
        };
    }

    private static boolean isCredible(Candidate c) {
        return switch (c.trust()) {
            case PERIODIC -> c.hump().contrast() >= PERIODIC_CONTRAST || c.isSure();
            case VOUCHED -> c.hump().contrast() >= LEAST_CONTRAST || c.isSure();
            case NONE -> c.isSure();
        };
    }

    private static boolean isBurst(Candidate c) {
        double shoulder = c.around().shoulder();
        boolean excused =
                c.hump().isolation() >= QUIET_ISOLATION || c.hump().match().likeness() >= ShapeBank.SAME_SHAPE;
        return shoulder > (excused ? PEAKED_WAVE_SHARE : SHOULDER_SHARE)
                && shoulder * c.hump().contrast() > SHOULDER_CONTRAST
                && !c.hump().familiar()
                && !c.around().hasTwin();
    }

    /** The height as a share of the beat before. */
    private static double ofLast(Candidate c) {
        return Math.max(c.last().share(), c.share() / HIGHEST_STANDARD);
    }

    private static boolean isCopyOfLast(Candidate c) {
        boolean likeHeight = ofLast(c) >= 1 / LIKE_HEIGHT && ofLast(c) < LIKE_HEIGHT;
        return c.hump().familiar() && likeHeight && c.hump().contrast() >= SURE_CONTRAST;
    }

    private static boolean mayBeTail(Candidate c) {
        Candidate.Last last = c.last();
        return last.sinceMs() >= REFRACTORY_MS
                && last.sinceMs() < WIDEST_COMPLEX_MS
                && last.cycleMs() > 2 * WIDEST_COMPLEX_MS * last.scale()
                && !c.hump().familiar();
    }

    private static boolean isTWave(Candidate c) {
        Hump hump = c.hump();
        if (c.isOnTime() && c.bulk() >= 1) {
            return false;
        }
        if (!hump.familiar() && c.last().share() < SLIGHTEST) {
            return true;
        }
        boolean blunter = hump.isBlunt() && c.last().slowness() > T_WAVE_SLOWNESS && !c.continuesRun();
        double highest = blunter ? 1 : c.last().sameShape() ? SMALL : hump.familiar() ? STRONG : T_WAVE_SHARE;
        return ofLast(c) < highest && !(c.isUnexpected() && (ofLast(c) >= SMALL || c.isSlowComplex()));
    }

    private static boolean isLateTWave(Candidate c) {
        boolean inTime = c.last().sinceMs() < T_WAVE_MS * Math.sqrt(c.last().cycleMs() / T_WAVE_CYCLE_MS);
        boolean complex = ofLast(c) >= STRONG || c.hump().familiar() || c.bulk() > 1 || c.isSlowComplex();
        return inTime && !complex && !c.isUnexpected();
    }

    private static boolean isEstablished(Candidate c) {
        return c.hump().familiar() && c.isStrong();
    }

    private static boolean isHeadOf(Candidate c, Follower next) {
        return isEstablished(c)
                ? next.ratio() > LIKE_HEIGHT && next.hump().familiar()
                : next.hump().familiar() || next.ratio() > (next.bulkRatio() > NOTCH_BULK ? 1 : OVER_P_WAVE);
    }

    private static boolean isPWaveOf(Candidate c, Follower next) {
        boolean usual = c.hump().match().likeness() >= LOOSELY_ALIKE && c.isOnTime();
        if ((usual || c.hump().isNarrow()) && c.bulk() >= ECTOPIC_BULK) {
            return false;
        }
        boolean known = next.hump().familiar() && !next.sameShape();
        boolean larger = next.ratio() > CLEARLY_HIGHER
                && next.bulkRatio() > 1
                && next.hump().standsOut();
        boolean crowdedOut = next.crowded() && (known || larger);
        if (isEstablished(c)) {
            return next.ratio() > LIKE_HEIGHT && crowdedOut;
        }
        boolean dwarfed = next.ratio() > OVER_P_WAVE && (next.bulkRatio() > 1 || !(c.bulk() > 1));
        return dwarfed || (next.ratio() > 1 && (crowdedOut || next.bulkRatio() > BULK_OVER_P_WAVE));
    }

    private static boolean isSqueezedIn(Candidate c) {
        boolean cramped = c.last().sinceMs() < P_WAVE_MS || c.hump().isolation() < GOOD_CONTRAST;
        return !c.last().sameShape()
                && c.around()
                        .dueNext()
                        .anyMatch(
                                next -> cramped || next.crowded() || c.around().isOneElectrode());
    }

    private static boolean isMoreThanAPWave(Candidate c) {
        return c.share() >= WEAK && !(c.bulk() < (c.hump().isNarrow() ? NARROW_P_WAVE : 1) * P_WAVE_BULK);
    }

    private static boolean isPlausible(Candidate c) {
        return c.elapsed() >= DUE_SHARE
                || c.hump().contrast() >= FAIR_CONTRAST
                || c.hump().match().familiarity() >= ShapeBank.SAME_SHAPE;
    }

    private static boolean isBulky(Candidate c) {
        return c.hump().contrast() >= GOOD_CONTRAST
                && c.bulk() >= ECTOPIC_BULK
                && c.share() >= WEAK / 2
                && c.isUnexpected();
    }

    private static boolean isDue(Candidate c) {
        Hump hump = c.hump();
        boolean byShape = hump.familiar() && (c.share() >= WEAK || hump.match().likeness() >= ShapeBank.UNMISTAKABLE);
        boolean byHeight = isMoreThanAPWave(c) && hump.contrast() >= FAIR_CONTRAST;
        return c.elapsed() >= (hump.contrast() >= GOOD_CONTRAST ? EARLIEST_SHARE : DUE_SHARE) && (byShape || byHeight);
    }
}
