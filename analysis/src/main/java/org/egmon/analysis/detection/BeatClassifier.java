package org.egmon.analysis.detection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.egmon.analysis.detection.Verdict.Kind;
import org.egmon.analysis.signal.BeatPlace;
import org.egmon.analysis.signal.LeadIn;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.signal.SpikeVote;
import org.egmon.analysis.signal.Spikes;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.jspecify.annotations.Nullable;

/**
 * Classifies beats by their correlation with running templates and by their timing, learning both as it goes.
 *
 * <p>The dominant shape is the one that most of the recent beats on time had. So ectopic beats never become dominant,
 * however many they are, while a lasting change of shape or rate is taken over within ten beats.
 */
public final class BeatClassifier implements Stateful {
    /** Longer than the cycle at 25 a minute: such an interval is a pause, and no part of any rhythm. */
    public static final double PAUSE_MS = 3000;

    private static final int MOST_TEMPLATES = 8;
    /** Correlation that makes two beats of one shape in a clean signal. */
    private static final double SAME_SHAPE = 0.88;
    /** In a noisy one, a beat may fall short of 1 by this many times the usual shortfall, down to a limit. */
    private static final double SHORTFALLS = 3;

    private static final double LOOSEST_SHAPE = 0.5;
    /** The limit without noise. */
    private static final double CLEAN_LOOSEST_SHAPE = 0.82;
    /** The noise in a complex, as a share of it, is about this many times the background's share of its peak. */
    private static final double NOISE_PER_BACKGROUND = 4;
    /** At this cycle and below, the stretch that is compared shrinks in proportion. */
    private static final double FULL_SCALE_CYCLE_MS = 380;
    /** Steps by which a beat may be moved to fit a template. */
    private static final int SHIFT = 6;
    /** A beat of another shape is ectopic already if its cycle is under this share of the expected one. */
    private static final double SLIGHTLY_EARLY = 0.93;
    /** It is also ectopic if the cycle after it is this many times its own: the compensatory pause. */
    private static final double COMPENSATED = 1.25;
    /** A beat later than this many expected cycles is an escape, not an extra beat. */
    private static final double ESCAPE = 1.1;
    /** Below this correlation a beat owes little to the dominant conduction; fusion beats lie above. */
    private static final double FOREIGN_SHAPE = 0.63;
    /** A later wave this many times the usual one is a second complex. */
    private static final double SECOND_COMPLEX = 2;
    /** The fewest steps on each side that still give a correlation. */
    private static final int FEWEST_STEPS = 5;
    /** Breadth, as a multiple of the dominant shape's, of a normally conducted beat among wide ones. */
    private static final double NARROW = 0.8;
    /** A response is at least this share of the usual complex; a T wave is less. */
    private static final double CAPTURE_SHARE = 0.35;
    /** Peak over background activity below which nothing stands out of the noise. */
    private static final double LEAST_CONTRAST = 2.5;
    /** The same for a beat of no known shape, which must show more to be believed. */
    private static final double NEW_SHAPE_CONTRAST = 5;

    /** An optical beat this many times smaller or larger than usual has alternated, and its shape says nothing. */
    private static final double ALTERNATED = 1.4;

    /** The usual shortfall and contrast are those of the last so many beats; the usual later wave, of half as many. */
    private static final int USUAL_BEATS = 16;

    /** The usual shortfall is this quantile of them: the dominant shape's even in bigeminy. */
    private static final double SHORTFALL_QUANTILE = 0.4;

    /** A shape takes over when its standing is this many times the dominant one's, so that two do not take turns. */
    private static final double TAKEOVER = 1.25;

    /** A shape is early by habit if it has had more than so many beats, and this share of them were early. */
    private static final int HABIT_BEATS = 2;

    private static final double HABIT_SHARE = 0.5;

    private final Outline outline;
    private final boolean optical;
    private final @Nullable Spikes spikes;
    private final SpikeVote spikeVote = new SpikeVote();
    /** The dominant one comes first. */
    private final List<Template> templates = new ArrayList<>();

    private final Rhythm rhythm;
    private final Recent shortfalls = new Recent(USUAL_BEATS);
    private final Recent contrasts = new Recent(USUAL_BEATS);

    private final Recent afterWaves = new Recent(USUAL_BEATS / 2);
    private boolean afterForeign;

    private record Fit(@Nullable Template template, double likeness, int centre) {}

    /** Takes the indices of the electrical and of the optical channels to go by. */
    public BeatClassifier(int[] electrical, int[] optical) {
        this(electrical, optical, null);
    }

    /** The same for channels whose activations may be spikes, which {@code spikes} looks for. */
    public BeatClassifier(int[] electrical, int[] optical, @Nullable Spikes spikes) {
        this.spikes = spikes;
        outline = new Outline(electrical, optical);
        this.optical = electrical.length == 0 && optical.length > 0;
        rhythm = new Rhythm(this.optical);
    }

    /**
     * Classifies the beat of a conditioned frame.
     *
     * @param cycleMs time since the trigger before; NaN if unknown
     * @param paced whether a stimulus came before the beat
     */
    public Verdict classify(SignalWindow window, BeatPlace beat, double cycleMs, boolean paced) {
        boolean stimulus = beat.leadIn() == LeadIn.STIMULUS;
        double nextMs = (beat.nextTrigger(window) - beat.trigger()) / window.samplesPerMs();
        boolean relearnt = trace(window, beat);
        int half = halfSteps(nextMs);
        int peak = stimulus
                ? outline.peak(Outline.BEFORE + 1, Outline.BEFORE + (int) (BeatPlace.LATENCY_MS / Outline.STEP_MS))
                : outline.peak(Outline.BEFORE - half / 2, Outline.BEFORE + half / 2 + 1);
        int centre = stimulus ? (int) Math.round(outline.centre(peak, half)) : Outline.BEFORE;
        double contrast = outline.activity(peak) / outline.background();
        Fit dominant = templates.isEmpty() ? new Fit(null, Double.NaN, centre) : fit(templates.get(0), centre, half);
        boolean premature = rhythm.isPremature(cycleMs, stimulus);
        if (stimulus && outline.views() > 0 && !captured(dominant, outline.activity(peak), contrast)) {
            rhythm.learn(cycleMs, true, premature);
            return new Verdict(
                    beat.endsBeforeAnswer(window) ? Kind.OTHER : Kind.NO_CAPTURE,
                    dominant.likeness(),
                    false,
                    false,
                    false);
        }
        boolean alternated = hasAlternated(dominant, outline.activity(peak));
        Fit best = alternated ? dominant : bestFit(dominant, sameShape(contrast), centre, half);
        Template known = alternated || best.likeness() >= sameShape(contrast) ? best.template() : null;
        boolean noisy = contrast < NEW_SHAPE_CONTRAST && contrast < contrasts.quantile(0.5) / 2;
        contrasts.add(contrast);
        if (known == null && noisy) {
            return new Verdict(Kind.NOISE, dominant.likeness(), false, false, false);
        }
        if (best.template() != null && !alternated) {
            shortfalls.add(1 - best.likeness());
        }
        Template own = known != null ? known : newTemplate();
        boolean foreign = !own.equals(templates.get(0)) && !stimulus;
        boolean resumes = afterForeign && !foreign && !stimulus && rhythm.completesCycle(cycleMs);
        premature &= !resumes;
        boolean early = premature
                || (foreign && (cycleMs < SLIGHTLY_EARLY * rhythm.expectedMs() || nextMs > COMPENSATED * cycleMs));
        templates.forEach(Template::age);
        own.learn(outline, known != null && !alternated ? best.centre() : centre, half, early);
        boolean promoted = promote(own) || relearnt;
        boolean dominantShape = own.equals(templates.get(0));
        Kind kind = dominantShape || paced
                ? byTiming(dominantShape, premature, paced)
                : byShape(own, dominant.likeness(), premature, early, cycleMs);
        if (resumes) {
            rhythm.learnCompleted(cycleMs);
        } else {
            rhythm.learn(cycleMs, stimulus, kind == Kind.PREMATURE && early);
        }
        afterForeign = foreign;
        boolean intruded = resumes || (stimulus && hasSecondComplex(peak, half));
        return new Verdict(kind, dominant.likeness(), dominantShape, promoted, intruded);
    }

    /** Takes the beat's outline. Returns whether it is of a new sort, so that the shapes so far had to be dropped. */
    private boolean trace(SignalWindow window, BeatPlace beat) {
        boolean relearnt = false;
        if (spikes != null) {
            boolean stimulus = beat.leadIn() == LeadIn.STIMULUS;
            int from = stimulus ? (int) beat.trigger() : window.frameStart();
            int to = (int) Math.min(
                    window.frameEnd(),
                    beat.trigger()
                            + (stimulus ? BeatPlace.LATENCY_MS : Template.HALF * Outline.STEP_MS)
                                    * window.samplesPerMs());
            boolean seen = spikes.areIn(window.samplesMv(), window.length(), from, to);
            // A stimulus without spikes may just have failed.
            if ((seen || !(stimulus && spikeVote.isCarried())) && spikeVote.cast(seen)) {
                relearnt = !templates.isEmpty();
                templates.clear();
            }
        }
        int stroke = spikes != null && spikeVote.isCarried() ? spikes.strokeSamples() : 0;
        outline.trace(window, beat.trigger(), window.frameEnd(), stroke);
        return relearnt;
    }

    private boolean hasAlternated(Fit dominant, double peak) {
        Template usual = dominant.template();
        return optical && usual != null && Math.max(peak / usual.peak(), usual.peak() / peak) > ALTERNATED;
    }

    private int halfSteps(double nextMs) {
        double usualMs = Double.isNaN(rhythm.expectedMs()) ? nextMs : rhythm.expectedMs();
        return usualMs < FULL_SCALE_CYCLE_MS
                ? (int) Math.max(FEWEST_STEPS, Template.HALF * usualMs / FULL_SCALE_CYCLE_MS)
                : Template.HALF;
    }

    /** Between the edges of a trigger channel the heart's own beats get no frames, but must not go unnoticed. */
    private boolean hasSecondComplex(int peak, int half) {
        double later = outline.activity(outline.peak(peak + 2 * half, outline.end())) / outline.activity(peak);
        // What every beat has after it is its T wave.
        boolean second = later > CAPTURE_SHARE && later > SECOND_COMPLEX * afterWaves.quantile(0.5);
        afterWaves.add(Double.isFinite(later) ? later : 0);
        return second;
    }

    /** Loose only as far as noise explains it; else a mix of shapes would set the standard that keeps it mixed. */
    private double sameShape(double contrast) {
        double noise = NOISE_PER_BACKGROUND / contrast;
        double loosest = noise >= 0
                ? Math.max(LOOSEST_SHAPE, CLEAN_LOOSEST_SHAPE / Math.sqrt(1 + noise * noise))
                : LOOSEST_SHAPE;
        return shortfalls.count() == 0
                ? loosest
                : Math.max(loosest, Math.min(SAME_SHAPE, 1 - SHORTFALLS * shortfalls.quantile(SHORTFALL_QUANTILE)));
    }

    /** The dominant shape if it fits, so that slow changes do not split it; else the best of all. */
    private Fit bestFit(Fit dominant, double sameShape, int centre, int half) {
        Fit best = dominant;
        for (int k = 1; k < templates.size() && dominant.likeness() < sameShape; k++) {
            Fit fit = fit(templates.get(k), centre, half);
            best = fit.likeness() > best.likeness() ? fit : best;
        }
        return best;
    }

    private Fit fit(Template template, int centre, int half) {
        Fit best = new Fit(template, template.likeness(outline, centre, half), centre);
        int reach = best.likeness() >= SAME_SHAPE ? 1 : Math.min(SHIFT, half / 3);
        for (int at = centre - reach; at <= centre + reach; at++) {
            double likeness = at == centre ? -1 : template.likeness(outline, at, half);
            best = likeness > best.likeness() ? new Fit(template, likeness, at) : best;
        }
        return best;
    }

    private boolean captured(Fit dominant, double peak, double contrast) {
        Template usual = dominant.template();
        if (usual == null) {
            return contrast >= LEAST_CONTRAST;
        }
        if (optical && usual.risesOnADecay(outline)) {
            return true;
        }
        boolean alike = dominant.likeness() >= LOOSEST_SHAPE;
        if (peak >= CAPTURE_SHARE * usual.peak()) {
            return alike || contrast >= LEAST_CONTRAST;
        }
        // The gain may have been turned down.
        return dominant.likeness() >= sameShape(contrast) && contrast >= NEW_SHAPE_CONTRAST;
    }

    private Template newTemplate() {
        if (templates.size() == MOST_TEMPLATES) {
            templates.remove(templates.stream()
                    .skip(1)
                    .min(Comparator.comparingDouble(Template::presence))
                    .orElseThrow());
        }
        Template template = new Template(outline.views());
        templates.add(template);
        return template;
    }

    private boolean promote(Template own) {
        boolean ahead =
                own.beats() > 1 && own.standing() > TAKEOVER * templates.get(0).standing();
        if (ahead) {
            templates.remove(own);
            templates.add(0, own);
        }
        return ahead;
    }

    private static Kind byTiming(boolean dominantShape, boolean premature, boolean paced) {
        if (premature) {
            return Kind.PREMATURE;
        }
        if (!dominantShape) {
            return Kind.OTHER;
        }
        return paced ? Kind.PACED : Kind.NORMAL;
    }

    /** The class of one of the heart's own beats that lacks the dominant shape. */
    private Kind byShape(Template own, double likeness, boolean premature, boolean early, double cycleMs) {
        double breadth = own.breadthMs() / templates.get(0).breadthMs();
        boolean habitual = own.beats() > HABIT_BEATS && own.earliness() > HABIT_SHARE;
        if (breadth < NARROW && !(premature && (habitual || own.beats() <= HABIT_BEATS))) {
            return Kind.NORMAL;
        }
        // A ventricular beat late in diastole is hardly early, but it is wide, foreign, and no escape beat.
        boolean foreign = likeness < FOREIGN_SHAPE && cycleMs < ESCAPE * rhythm.expectedMs();
        boolean ventricular = habitual ? early || breadth > 1 : early && breadth > 1;
        return premature || (foreign && ventricular) || (habitual && early && breadth > 1 / NARROW)
                ? Kind.PREMATURE
                : Kind.OTHER;
    }

    @Override
    public void exchange(State state) {
        state.list("templates", templates, () -> new Template(outline.views()));
        afterForeign = state.flag("afterForeign", afterForeign);
        state.child("spikeVote", spikeVote);
        state.child("rhythm", rhythm);
        state.child("shortfalls", shortfalls);
        state.child("contrasts", contrasts);
        state.child("afterWaves", afterWaves);
    }
}
