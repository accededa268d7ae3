package org.egmon.analysis.plausibility;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.egmon.analysis.plausibility.Evidence.Stated;

/** The reasons to doubt a study's stated kind or rate. The limits lie beyond any heart, so that a doubt is rare. */
public enum Doubt {
    /** Electrical channels show action potentials. */
    LOOKS_OPTICAL,
    /** Optical channels show QRS complexes or spikes. */
    LOOKS_ELECTRICAL,
    /** Channels of another kind have the names of ECG leads. */
    NAMED_AS_ECG,
    /** Surface leads are as large as electrograms. */
    TOO_LARGE,
    /** Faster than any heart. */
    TOO_FAST,
    /** A person's leads show a small animal's intervals. */
    TOO_FAST_FOR_A_PERSON,
    /** Slower than any heart. */
    TOO_SLOW;

    /** An action potential stays up by this share of its height, for this share of the cycle, and falls this slowly. */
    private static final double PLATEAU_STEP = 0.45;

    private static final double PLATEAU_SHARE = 0.1;
    private static final double PLATEAU_COUNTERSTROKE = 0.33;

    /** A complex leaves no such step, is over within this share of the cycle, and comes back nearly as fast as it went. */
    private static final double COMPLEX_STEP = 0.25;

    private static final double COMPLEX_SHARE = 0.08;
    private static final double COMPLEX_COUNTERSTROKE = 0.55;

    /** The tallest complexes on the skin stay below this. */
    private static final double LARGEST_SURFACE_MV = 10;

    /** Among more leads than this, three that all exceed half of that are a sock's: a vest has weak leads too. */
    private static final int MOST_ECG_LEADS = 18;

    /** Shorter than the cycle of a fibrillating mouse. */
    private static final double SHORTEST_CYCLE_MS = 45;

    /** Spikes from the mains repeat at these times, within this share. */
    private static final List<Double> MAINS_MS = List.of(1000.0 / 50, 1000.0 / 60, 1000.0 / 100, 1000.0 / 120);

    private static final double MAINS_TOLERANCE = 0.03;

    /** Not even a newborn's QRS and QT are this brief. */
    private static final double BRIEFEST_HUMAN_QRS_MS = 50;

    private static final double BRIEFEST_HUMAN_QT_MS = 170;

    /** A body does not live at a longer cycle, though a culture may. */
    private static final double LONGEST_SURFACE_CYCLE_MS = 3500;

    /** A T wave that peaks later than this after the QRS complex ends at a QT of over 800 ms. */
    private static final double LATEST_T_PEAK_MS = 640;

    /** A heart may beat this slowly, or have strokes this slow, but not both. */
    private static final double SLOW_CYCLE_MS = 2000;

    private static final double SLOW_STROKE_MS = 40;

    /** The same of the QRS duration and the QT. */
    private static final double WIDE_QRS_MS = 160;

    private static final double LONG_QT_MS = 700;

    /** No QT is longer, and no transient stays above half its height for longer. */
    private static final double LONGEST_QT_MS = 900;

    private static final double LONGEST_TRANSIENT_MS = 2000;

    /** Shares of the cycle: an upstroke is briefer than the first, or the plateau after it longer than the second. */
    private static final double BROAD_STROKE_SHARE = 0.035;

    private static final double BRIEF_S_SHARE = 0.22;

    private static final Pattern LIMB_LEAD = Pattern.compile("(?i)(ML)?I{2,3}|aV[RLF]");
    private static final Pattern HUMAN_LEAD = Pattern.compile("(?i)MLI{1,3}|V[1-6]");

    /** The name by which programs know it. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What was seen, its likely cause and the remedy; empty where the evidence gives no such doubt. */
    public Optional<String> raisedBy(Evidence seen) {
        return holds(seen) ? Optional.of(text(seen)) : Optional.empty();
    }

    private boolean holds(Evidence seen) {
        boolean optical = seen.kind() == Stated.OPTICAL;
        boolean surface = seen.kind() == Stated.SURFACE;
        return switch (this) {
            case LOOKS_OPTICAL -> !optical && all(seen, wave -> hasPlateau(wave) && !isFastElectrogram(seen, wave));
            case LOOKS_ELECTRICAL ->
                optical
                        && all(seen, wave -> wave.step() <= COMPLEX_STEP && wave.awayShare() <= COMPLEX_SHARE)
                        && seen.waveforms().stream().anyMatch(wave -> wave.counterstroke() >= COMPLEX_COUNTERSTROKE);
            case NAMED_AS_ECG -> !surface && !LOOKS_ELECTRICAL.holds(seen) && isNamed(seen, LIMB_LEAD);
            case TOO_LARGE ->
                surface && !LOOKS_OPTICAL.holds(seen) && all(seen, wave -> wave.height() > largestMv(seen));
            case TOO_FAST -> all(seen, wave -> wave.cycleMs() < SHORTEST_CYCLE_MS && !isMains(wave));
            case TOO_FAST_FOR_A_PERSON ->
                isNamed(seen, HUMAN_LEAD) && seen.qrsMs() < BRIEFEST_HUMAN_QRS_MS && seen.qtMs() < BRIEFEST_HUMAN_QT_MS;
            case TOO_SLOW -> hasSlowIntervals(seen) || all(seen, wave -> isTooSlow(seen.kind(), wave));
        };
    }

    private String text(Evidence seen) {
        String kind = seen.kind().name().toLowerCase(Locale.ROOT);
        String rate = " The sampling rate of " + number(seen.rateHz(), 6) + " Hz is probably too ";
        String remedy =
                ", and then every time is wrong. Check --rate, or the rate or time unit that the source states.";
        return switch (this) {
            case LOOKS_OPTICAL ->
                "The " + kind
                        + " channels look like action potentials or calcium transients: they rise quickly and stay"
                        + " up. The kind is probably wrong, and then so are the intervals. Try --kind optical.";
            case LOOKS_ELECTRICAL ->
                "The optical channels look like an ECG or electrograms: brief complexes that come straight back. The kind"
                        + " is probably wrong, and then so are the durations. Try --kind surface or --kind unipolar.";
            case NAMED_AS_ECG ->
                "Channels with the names of ECG leads are measured as " + kind + ", so their intervals are no QT. The"
                        + " kind is probably wrong. Try --kind surface, or give each channel's kind in a montage.";
            case TOO_LARGE ->
                "The surface leads swing by " + number(seen.waveforms().get(0).height(), 2) + " mV, too much for the"
                        + " body's surface. Their kind or unit is probably wrong. Try --kind unipolar for electrograms,"
                        + " --kind optical for a camera, or --unit.";
            case TOO_FAST -> recurrence(seen) + "faster than any heart." + rate + "high" + remedy;
            case TOO_FAST_FOR_A_PERSON ->
                intervals(seen) + "fit a small animal, but the leads are named as a person's. If they are:" + rate
                        + "high" + remedy;
            case TOO_SLOW ->
                (hasSlowIntervals(seen) ? intervals(seen) + "are too long" : recurrence(seen) + "with waves too slow")
                        + " for any heart." + rate + "low" + remedy;
        };
    }

    private static String recurrence(Evidence seen) {
        return "The signals repeat every " + number(seen.waveforms().get(0).cycleMs(), 2) + " ms, ";
    }

    private static String intervals(Evidence seen) {
        return "A QRS of " + Math.round(seen.qrsMs()) + " ms and a QT of " + Math.round(seen.qtMs()) + " ms ";
    }

    private static String number(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static boolean all(Evidence seen, Predicate<Waveform> test) {
        return !seen.waveforms().isEmpty() && seen.waveforms().stream().allMatch(test);
    }

    /** At the rate of reentry, the R and S of a unipolar lead fill the time around their fall, and pass for a step. */
    private static boolean isFastElectrogram(Evidence seen, Waveform wave) {
        return seen.kind() == Evidence.Stated.UNIPOLAR
                && wave.strokeMs() > BROAD_STROKE_SHARE * wave.cycleMs()
                && wave.awayShare() < BRIEF_S_SHARE;
    }

    private static boolean isNamed(Evidence seen, Pattern name) {
        return seen.labels().stream().anyMatch(label -> name.matcher(label).matches());
    }

    private static double largestMv(Evidence seen) {
        return seen.labels().size() > MOST_ECG_LEADS ? LARGEST_SURFACE_MV / 2 : LARGEST_SURFACE_MV;
    }

    private static boolean hasPlateau(Waveform wave) {
        return wave.step() >= PLATEAU_STEP
                && wave.awayShare() >= PLATEAU_SHARE
                && wave.counterstroke() <= PLATEAU_COUNTERSTROKE;
    }

    private static boolean isMains(Waveform wave) {
        return MAINS_MS.stream().anyMatch(ms -> Math.abs(wave.cycleMs() / ms - 1) < MAINS_TOLERANCE);
    }

    private static boolean hasSlowIntervals(Evidence seen) {
        return seen.qtMs() > (seen.qrsMs() > WIDE_QRS_MS ? LONG_QT_MS : LONGEST_QT_MS);
    }

    private static boolean isTooSlow(Stated kind, Waveform wave) {
        if (kind == Stated.OPTICAL) {
            return wave.awayShare() * wave.cycleMs() > LONGEST_TRANSIENT_MS;
        }
        return (kind == Stated.SURFACE
                        && (wave.cycleMs() > LONGEST_SURFACE_CYCLE_MS || wave.slowWaveMs() > LATEST_T_PEAK_MS))
                || (wave.cycleMs() > SLOW_CYCLE_MS && wave.strokeMs() > SLOW_STROKE_MS);
    }
}
