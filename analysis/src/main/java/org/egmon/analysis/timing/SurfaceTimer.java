package org.egmon.analysis.timing;

import org.egmon.analysis.state.State;
import org.jspecify.annotations.Nullable;

/**
 * Surface ECG: QRS onset and end, T peak and T end, on each lead and over all leads. Like beats are measured against
 * their running average; any other beat is an average of its own.
 */
final class SurfaceTimer implements Timer {
    /** A mark less certain than this is withheld. */
    private static final double LARGEST_ERROR_MS = 15;

    /** After this many typical beats in a row that do not fit, the shape has changed and the average starts anew. */
    private static final int MISFITS_TO_RESTART = 3;

    /** The height of a T wave is its mean level within this of its peak. */
    private static final double HEIGHT_HALF_MS = 16;

    private final int[] channels;
    private final SurfaceFilters filters;
    private final HeartWatch watch;
    private final QrsModel usualQrs;
    private final TWaveModel usualT;
    private int misfits;

    SurfaceTimer(int[] channels, double rateHz, Pace pace) {
        this.channels = channels;
        filters = SurfaceFilters.of(rateHz, pace);
        watch = new HeartWatch(channels.length);
        usualQrs = new QrsModel(channels.length, filters);
        usualT = new TWaveModel(channels.length, filters);
    }

    @Override
    public void measure(BeatWindow window, Marks marks) {
        usualT.marks().rest();
        SurfaceBeat beat = new SurfaceBeat(window, channels, filters, watch);
        for (int lead = 0; lead < channels.length; lead++) {
            marks.reasons[channels[lead]] = beat.reasons[lead];
        }
        if (Traces.positive(beat.weights).length == 0) {
            return;
        }
        double origin = window.typical() ? usualQrs.locate(beat) : Double.NaN;
        if (window.typical() && Double.isNaN(origin) && ++misfits >= Math.min(MISFITS_TO_RESTART, usualQrs.beats())) {
            usualQrs.forget();
            usualT.forget();
            origin = usualQrs.locate(beat);
        }
        if (Double.isNaN(origin) && window.typical()) {
            // Marks found another way would not compare with those of the like beats around it.
            withhold(beat, marks);
        } else if (Double.isNaN(origin)) {
            QrsModel qrs = new QrsModel(channels.length, filters);
            measure(beat, qrs, qrs.locate(beat), new TWaveModel(channels.length, filters), marks);
        } else {
            misfits = 0;
            measure(beat, usualQrs, origin, usualT, marks);
        }
    }

    private void measure(SurfaceBeat beat, QrsModel qrs, double origin, TWaveModel t, Marks marks) {
        if (!qrs.measure(beat, origin)) {
            withhold(beat, marks);
            return;
        }
        double onsetMs = beat.grid.ms(origin + qrs.onsets().allLeadsPosition());
        double endMs = beat.grid.ms(origin + qrs.ends().allLeadsPosition());
        double guardMs = filters.fine().sigma() * filters.fineMs();
        boolean whole = onsetMs > beat.window.firstMs() + guardMs && endMs < beat.window.lastMs() - guardMs;
        Reason ofT = whole ? t.measure(beat, onsetMs, endMs) : Reason.CUT_OFF;
        double largestMs = filters.pace().ms(LARGEST_ERROR_MS);
        boolean hasT = ofT == Reason.GOOD && t.ends().allLeadsErrorMs() <= largestMs;
        if (whole) {
            marks.allLeads = new Waves(
                    qrs.onsets().allLeadsMs(),
                    qrs.ends().allLeadsMs(),
                    hasT && t.peaks().allLeadsMs() < t.ends().allLeadsMs()
                            ? t.peaks().allLeadsMs()
                            : Double.NaN,
                    hasT ? t.ends().allLeadsMs() : Double.NaN);
        }
        for (int lead = 0; lead < channels.length; lead++) {
            int channel = channels[lead];
            marks.changed.set(channel, qrs.onsets().jumped(lead) || t.ends().jumped(lead));
            if (beat.reasons[lead] == Reason.GOOD && whole) {
                marks.activationMs[channel] = qrs.onsets().ms(lead, largestMs);
                marks.qrsEndMs[channel] = qrs.ends().ms(lead, largestMs);
                marks.qrsWidthMs[channel] = Float.isNaN(marks.qrsEndMs[channel]) ? Float.NaN : qrs.widthMs(lead);
                marks.reasons[channel] = ofT == Reason.GOOD ? recovery(beat, lead, qrs, t, marks) : ofT;
            } else if (beat.reasons[lead] == Reason.GOOD) {
                marks.reasons[channel] = Reason.CUT_OFF;
            }
        }
    }

    private void withhold(SurfaceBeat beat, Marks marks) {
        for (int lead = 0; lead < channels.length; lead++) {
            if (beat.reasons[lead] == Reason.GOOD) {
                marks.reasons[channels[lead]] = Reason.NOISY;
            }
        }
    }

    private Reason recovery(SurfaceBeat beat, int lead, QrsModel qrs, TWaveModel t, Marks marks) {
        int channel = channels[lead];
        if (t.reason(lead) != Reason.GOOD) {
            return t.reason(lead);
        }
        if (marks.changed.get(channel) || qrs.onsets().disputed(lead)) {
            return Reason.AMBIGUOUS;
        }
        double largestMs = filters.pace().ms(LARGEST_ERROR_MS);
        float endMs = t.ends().ms(lead, largestMs);
        if (!(endMs > marks.activationMs[channel])) {
            return Reason.NOISY;
        }
        marks.recoveryMs[channel] = endMs;
        marks.noiseMs[channel] =
                (float) Traces.norm(qrs.onsets().errorMs(lead), t.ends().errorMs(lead));
        float peakMs = t.peaks().ms(lead, largestMs);
        if (peakMs < endMs) {
            marks.tPeakMs[channel] = peakMs;
            marks.amplitudeMv[channel] =
                    (float) Math.abs(beat.levelMv(lead, peakMs, filters.pace().ms(HEIGHT_HALF_MS)));
        }
        return Reason.GOOD;
    }

    /** What the rules chose from in the last beat, so that their weights can be fitted; null unless it was typical. */
    @Nullable
    Candidates candidates(int mark) {
        return usualT.marks().candidates(mark);
    }

    @Override
    public void exchange(State state) {
        state.child("watch", watch);
        state.child("qrs", usualQrs);
        state.child("t", usualT);
        misfits = state.integer("misfits", misfits);
    }
}
