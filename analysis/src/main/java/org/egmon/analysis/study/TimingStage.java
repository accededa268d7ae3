package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.egmon.analysis.signal.BeatPlace;
import org.egmon.analysis.signal.LeadIn;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.state.State;
import org.egmon.analysis.timing.BeatTimer;
import org.egmon.analysis.timing.BeatWindow;
import org.egmon.analysis.timing.Dispersion;
import org.egmon.analysis.timing.Marks;
import org.egmon.analysis.timing.Pace;
import org.egmon.analysis.timing.RateMemory;
import org.egmon.analysis.timing.Reason;
import org.egmon.analysis.timing.UserMarks;
import org.egmon.analysis.timing.Waves;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Quality;
import org.jspecify.annotations.Nullable;

/** Measures each beat's marks. */
final class TimingStage implements Stage {
    private static final String AUTO = "auto";
    private static final Setting<String> HEART = Setting.choice(
            "timing.heart",
            List.of(AUTO, "large", "small", "mouse"),
            "Sets how brief the waves are: large (human to rabbit), small (guinea pig, rat), mouse, or auto by the cycle.");
    static final List<Setting<?>> SETTINGS = List.of(HEART);

    private static final Map<Reason, Quality> QUALITIES = Stream.of(Reason.values())
            .collect(Collectors.toUnmodifiableMap(reason -> reason, reason -> Quality.valueOf(reason.name())));

    /** After a stimulus, the heart takes about this share of the cycle to be activated throughout. */
    private static final double QRS_SHARE = 0.2;

    private final int channels;
    private final int[] surface;
    private final int[] mapped;
    private final BeatTimer timer;
    private final TransientRecords transients;
    private final UserMarks userMarks;
    private final RateMemory rate = new RateMemory();

    TimingStage(StudyLayout layout, Settings settings) {
        channels = layout.size();
        transients = new TransientRecords(layout);
        surface = layout.ofKind(ChannelKind.SURFACE);
        int[] unipolar = layout.ofKind(ChannelKind.UNIPOLAR);
        int[] optical = layout.ofKind(ChannelKind.OPTICAL);
        mapped = unipolar.length > 0 ? unipolar : optical;
        userMarks = new UserMarks(surface);
        String heart = settings.get(HEART);
        timer = new BeatTimer(
                layout.rateHz(),
                channels,
                new BeatTimer.Kinds(unipolar, layout.ofKind(ChannelKind.BIPOLAR), surface, optical),
                heart.equals(AUTO) ? null : Pace.valueOf(heart.toUpperCase(Locale.ROOT)));
    }

    @Override
    public void process(FrameWork work) {
        Beat beat = work.result().getBeat();
        BeatPlace place = ConditioningStage.place(work);
        if (beat == null || place == null) {
            return;
        }
        BeatWindow window = window(work.raw(), work.clean(), place, beat);
        Reason unmeasurable = unmeasurable(work, beat, place);
        Marks marks = unmeasurable == null ? timer.measure(window) : new Marks(channels, unmeasurable);
        userMarks.apply(window, beat.getDominantShape(), work.wishes(), marks);
        userMarks.exclude(work.excluded(), marks);
        work.result().setTransients(transients.of(marks));
        work.result().setIntervals(intervals(marks, rate.cycleMs(beat.getCycleMs())));
    }

    static BeatWindow window(SignalWindow raw, SignalWindow clean, BeatPlace place, Beat beat) {
        return new BeatWindow(
                raw,
                clean,
                place.trigger(),
                place.leadIn() == LeadIn.STIMULUS,
                beat.getCycleMs(),
                (place.nextTrigger(clean) - place.trigger()) / clean.samplesPerMs(),
                beat.getUsable());
    }

    /** Why no channel of this beat has marks, if that is so. */
    private static @Nullable Reason unmeasurable(FrameWork work, Beat beat, BeatPlace place) {
        if (RhythmStage.fibrillating(work.result())) {
            return Reason.FIBRILLATION;
        }
        double leftMs = (work.clean().length() - place.trigger()) / work.clean().samplesPerMs();
        if (place.endsBeforeAnswer(work.clean())
                && (beat.getBeatClass() == BeatClass.OTHER || leftMs < QRS_SHARE * beat.getCycleMs())) {
            return Reason.CUT_OFF;
        }
        return beat.getBeatClass() == BeatClass.NO_CAPTURE ? Reason.NO_CAPTURE : null;
    }

    private Intervals intervals(Marks marks, double cycleMs) {
        float[] activation = marks.activationMs();
        float[] recovery = marks.recoveryMs();
        float[] ari = new float[channels];
        float[] depolarization = new float[channels];
        float[] repolarization = new float[channels];
        float[] qtc = new float[channels];
        List<Quality> quality = new ArrayList<>(channels);
        for (int c = 0; c < channels; c++) {
            ari[c] = recovery[c] - activation[c];
            depolarization[c] = (float) (activation[c] - marks.referenceMs());
            repolarization[c] = (float) (recovery[c] - marks.referenceMs());
            qtc[c] = Float.NaN;
            quality.add(QUALITIES.get(marks.reason(c)));
        }
        for (int c : surface) {
            depolarization[c] = marks.qrsWidthMs()[c];
            repolarization[c] = ari[c];
            qtc[c] = (float) RateMemory.corrected(ari[c], cycleMs);
        }
        Waves all = marks.allLeads();
        return new Intervals(
                Columns.of(activation),
                Columns.of(recovery),
                Columns.of(ari),
                Columns.of(depolarization),
                Columns.of(repolarization),
                Columns.of(marks.noiseMs()),
                Columns.of(marks.amplitudeMv()),
                quality,
                (float) all.qrsOnsetMs(),
                (float) all.tEndMs(),
                (float) all.qrsEndMs(),
                (float) all.tPeakMs(),
                (float) RateMemory.corrected(all.tEndMs() - all.qrsOnsetMs(), cycleMs),
                ofSurface(marks.qrsEndMs()),
                ofSurface(marks.tPeakMs()),
                ofSurface(qtc),
                Dispersion.spanMs(activation, mapped),
                Dispersion.spanMs(recovery, mapped),
                Dispersion.spanMs(ari, mapped),
                marks.changedChannels());
    }

    private List<Float> ofSurface(float[] column) {
        return surface.length == 0 ? List.of() : Columns.of(column);
    }

    @Override
    public void exchange(State state) {
        state.child("timer", timer);
        state.child("rate", rate);
        state.child("userMarks", userMarks);
    }
}
