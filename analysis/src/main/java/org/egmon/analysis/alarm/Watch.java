package org.egmon.analysis.alarm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.schemas.Columns;
import org.jspecify.annotations.Nullable;

/**
 * Follows one measure over its channels, and says whether a {@link Criterion} is met. Loss of signal never reads as
 * recovery: a channel that cannot be judged keeps its verdict, and with most channels lost nothing clears.
 */
public final class Watch implements Stateful {
    /** A verdict needs this share of the channels that have ever been usable, since a remnant is too easily swayed. */
    private static final double QUORUM = 0.5;
    /**
     * A channel is too noisy once its noise has risen by this share of its baseline. A burst adds to a window's mean
     * in proportion, and in a burst the noise is underestimated up to threefold, so that much lifts a value by half.
     */
    private static final double TOLERATED_NOISE_RISE = 0.15;
    /** A noisy channel still counts if it is beyond the limit with this many times the rise taken off... */
    private static final double NOISE_MARGIN = 8;
    /** ...unless its noise has grown by this factor, as in a burst, where a mark can be wrong by any amount. */
    private static final double TOLERATED_NOISE_FACTOR = 1.5;
    /** Below this many channels, chance alone puts them beyond a limit together. */
    private static final int MANY_CHANNELS = 3;

    /** A cautious estimate runs about a tenth under the value that it confirms, and scatters more. */
    private static final double CONFIRMING_SHARE = 0.85;
    /** Where known causes made up much of the baseline too, the estimate is held to this many times its own. */
    private static final double OWN_BASELINE_MARGIN = 1.35;
    /** A baseline of one block may be this much too low by chance. The allowance shrinks as it is learnt. */
    private static final double YOUNG_BASELINE_ERROR = 0.25;

    /** Whether a verdict is possible. */
    public enum Sight {
        WAITING,
        LEARNING,
        WATCHING,
        BLIND
    }

    /** Medians over the channels that cause the condition, or over the usable ones where none does. */
    public record Evidence(double value, double baseline, double limit, List<Integer> channels, int usable) {}

    private final Criterion criterion;
    private final Limit limit;
    private final Baseline baseline;
    private final Baseline noiseBaseline;
    private final Baseline cautiousBaseline;
    private final float[] latest;
    private final boolean[] known;
    private final boolean[] beyond;
    /** For each channel, the values still to come in which a step beyond the limit is laid to a change of source. */
    private final int[] probation;

    private boolean learning = true;
    private int drownedCount;
    private Sight sight = Sight.WAITING;
    private boolean met;
    private int usable;
    /** How long the channels have spoken against {@link #met}; NaN while they do not. */
    private double contrary = Double.NaN;

    public Watch(Criterion criterion, int channels) {
        this.criterion = criterion;
        this.limit = criterion.limit();
        this.baseline = new Baseline(channels, criterion.learn());
        this.noiseBaseline = new Baseline(channels, criterion.learn());
        this.cautiousBaseline = new Baseline(channels, criterion.learn());
        this.latest = new float[channels];
        this.known = new boolean[channels];
        this.beyond = new boolean[channels];
        this.probation = new int[channels];
        Arrays.fill(latest, Float.NaN);
    }

    /**
     * Takes new values.
     *
     * @param values one for each channel; NaN is not measured
     * @param noise the part of each value that measurement noise alone would give
     * @param elapsed time since the values before, in the criterion's unit
     */
    public void update(float[] values, float @Nullable [] noise, double elapsed) {
        update(values, noise, null, elapsed);
    }

    /**
     * The same, where a channel passes an upper limit only if a second opinion comes near it too.
     *
     * @param cautious an estimate of each value from which known causes have been taken
     */
    public void update(float[] values, float @Nullable [] noise, float @Nullable [] cautious, double elapsed) {
        boolean fresh = !criterion.freshOnly();
        boolean anyValue = false;
        int knownCount = 0;
        int beyondCount = 0;
        usable = 0;
        drownedCount = 0;
        for (int c = 0; c < latest.length; c++) {
            boolean measured = Float.isFinite(values[c]);
            if (measured && probation[c] > 0) {
                probe(c, values[c], noise == null ? Float.NaN : noise[c]);
            }
            boolean drowned = measured && noise != null && drowned(c, values[c], noise[c]);
            drownedCount += drowned ? 1 : 0;
            float value = measured && !drowned ? values[c] : Float.NaN;
            anyValue |= !Float.isNaN(value);
            if (!Float.isNaN(value) && hasReference(c)) {
                boolean held = met && beyond[c];
                beyond[c] = limit.violated(value, baseline.values()[c], held)
                        && (held || cautious == null || confirms(c, cautious[c]));
                fresh |= beyond[c] && value != latest[c];
                known[c] = true;
                usable++;
            } else if (!met) {
                beyond[c] = false;
            }
            latest[c] = value;
            knownCount += known[c] ? 1 : 0;
            beyondCount += beyond[c] ? 1 : 0;
        }
        if (knownCount > 0) {
            sight = usable >= QUORUM * knownCount ? Sight.WATCHING : Sight.BLIND;
        } else if (anyValue) {
            sight = Sight.LEARNING;
        } else if (sight == Sight.WATCHING) {
            sight = Sight.BLIND;
        }
        boolean enough = beyondCount > 0 && beyondCount >= criterion.share() * Math.max(usable, QUORUM * knownCount);
        decide(enough, beyondCount, met || fresh || !enough ? elapsed : 0);
        if (!met && anyValue && learning) {
            learn(noise, cautious, elapsed);
        }
    }

    /**
     * Tells that a channel's values now come from another shape or mark. If they step with it, within so many values,
     * the channel learns a new baseline. Otherwise it keeps the old one, so that a rise under way is not lost.
     */
    public void sourceChanged(int channel, int values) {
        probation[channel] = values;
    }

    /** Takes a channel out of the verdict until it has a value again. Unlike a lost one, it holds no alarm. */
    public void exclude(int channel) {
        known[channel] = false;
        beyond[channel] = false;
    }

    /** Whether the coming values may enter the baselines. The caller says so anew before each update. */
    public void allowLearning(boolean allowed) {
        learning = allowed;
    }

    /** How many channels the latest update left out because their noise had risen. */
    public int drownedChannels() {
        return drownedCount;
    }

    /** Starts the running hold again, because signal is missing. */
    public void interrupt() {
        contrary = Double.NaN;
    }

    /** Forgets the baselines and the lost channels. A condition that rested on either is then gone. */
    public void relearn() {
        baseline.forget();
        noiseBaseline.forget();
        cautiousBaseline.forget();
        Arrays.fill(known, false);
        Arrays.fill(beyond, false);
        met &= !limit.needsBaseline() && sight != Sight.BLIND;
        sight = sight == Sight.WAITING ? sight : Sight.LEARNING;
        usable = 0;
        interrupt();
    }

    public boolean met() {
        return met;
    }

    public Sight sight() {
        return sight;
    }

    /** Each channel's baseline, NaN where it has none. The caller must not change it. */
    public float[] baselines() {
        return baseline.values();
    }

    /** The channels beyond the limit, or not yet recovered while the condition is met. */
    public int[] channels() {
        return IntStream.range(0, beyond.length).filter(c -> beyond[c]).toArray();
    }

    public Evidence evidence() {
        int[] causes = met ? channels() : new int[0];
        int[] shown = causes.length > 0
                ? causes
                : IntStream.range(0, latest.length)
                        .filter(c -> !Float.isNaN(latest[c]))
                        .toArray();
        double normal = median(baseline.values(), shown);
        return new Evidence(median(latest, shown), normal, limit.level(normal), Columns.of(causes), usable);
    }

    /** The evidence of the one channel that is furthest from its baseline, where a median would mix unlike things. */
    public Evidence furthest() {
        float[] normal = baseline.values();
        return IntStream.range(0, latest.length)
                .filter(c -> !met || beyond[c])
                .boxed()
                .max(Comparator.comparingDouble(c -> Math.abs(latest[c] - normal[c])))
                .map(c -> new Evidence(latest[c], normal[c], limit.level(normal[c]), List.of(c), usable))
                .orElseGet(this::evidence);
    }

    private void probe(int channel, double value, double noise) {
        probation[channel]--;
        boolean stepped = hasReference(channel)
                && (limit.violated(value, baseline.values()[channel], true) || drowned(channel, value, noise));
        if (stepped && !met) {
            baseline.forget(channel);
            noiseBaseline.forget(channel);
            cautiousBaseline.forget(channel);
            known[channel] = false;
            probation[channel] = 0;
        }
    }

    private boolean confirms(int channel, double cautious) {
        double own = OWN_BASELINE_MARGIN * cautiousBaseline.values()[channel];
        double normal = own > 0 && own < baseline.values()[channel] ? own : baseline.values()[channel];
        normal *= 1 + YOUNG_BASELINE_ERROR * baseline.unlearnt(channel);
        return limit.violated(cautious / CONFIRMING_SHARE, normal, false);
    }

    private void decide(boolean enough, int beyondCount, double elapsed) {
        if (met && (enough || sight != Sight.WATCHING)) {
            interrupt();
            return;
        }
        if (!met && !enough) {
            // A scattering value dips now and then, so the hold runs back instead of starting again.
            contrary = contrary >= elapsed ? contrary - elapsed : Double.NaN;
            return;
        }
        contrary = Double.isNaN(contrary) ? 0 : contrary + elapsed;
        double hold = Math.max(criterion.hold(), beyondCount < MANY_CHANNELS ? criterion.fewHold() : 0);
        if (contrary >= (met ? criterion.clearHold() : hold)) {
            met = !met;
            interrupt();
            baseline.dropWaiting();
            noiseBaseline.dropWaiting();
            cautiousBaseline.dropWaiting();
        }
    }

    private void learn(float @Nullable [] noise, float @Nullable [] cautious, double elapsed) {
        if (cautious != null && limit.relative()) {
            cautiousBaseline.learn(cautious, elapsed);
        }
        if (limit.needsBaseline()) {
            baseline.learn(latest, elapsed);
        }
        if (noise != null) {
            noiseBaseline.learn(noise, elapsed);
        }
    }

    /** A multiple of a baseline that is zero or negative means nothing. */
    private boolean hasReference(int channel) {
        float normal = baseline.values()[channel];
        return limit.relative() ? normal > 0 : !limit.needsBaseline() || !Float.isNaN(normal);
    }

    private boolean drowned(int channel, double value, double noise) {
        double usual = noiseBaseline.values()[channel];
        double normal = baseline.values()[channel];
        double rise = noise - usual;
        // Where the noise or a baseline is unknown, the comparison is false and the channel stays in.
        if (rise > TOLERATED_NOISE_RISE * (limit.needsBaseline() ? normal : limit.raiseAt())) {
            return noise > TOLERATED_NOISE_FACTOR * usual
                    || limit.side() != Limit.Side.ABOVE
                    || !limit.violated(value - NOISE_MARGIN * rise, normal, false);
        }
        return false;
    }

    private static double median(float[] values, int[] channels) {
        float[] chosen = new float[channels.length];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = values[channels[i]];
        }
        return Columns.median(chosen);
    }

    @Override
    public void exchange(State state) {
        state.child("baseline", baseline);
        state.child("noiseBaseline", noiseBaseline);
        state.child("cautiousBaseline", cautiousBaseline);
        state.floats("latest", latest);
        state.flags("known", known);
        state.flags("beyond", beyond);
        state.ints("probation", probation);
        drownedCount = state.integer("drownedCount", drownedCount);
        sight = state.choice("sight", sight);
        met = state.flag("met", met);
        usable = state.integer("usable", usable);
        contrary = state.real("contrary", contrary);
    }
}
