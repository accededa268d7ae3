package org.egmon.analysis.timing;

import java.util.Arrays;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * One mark, such as T end, on each surface lead and over all of them. It lies on the average wave, and each beat moves
 * it by the shift of the wave beside it.
 */
final class LeadMarks implements Stateful {
    /** A shift that a window gives less surely than this is tried in the next, wider one. */
    private static final double SURE_ELEMENTS = 1;

    private final AverageWave wave;
    private final int leads;
    private final Window[] windows;
    private final SettledMarks marks;
    private final float[] timesMs;
    private final float[] shiftsMs;
    private final float[] errorsMs;
    private double allLeadsMs = Double.NaN;
    private double allLeadsErrorMs = Double.NaN;

    /** @param offset from the mark to the middle of the wave that shows its shift, in elements */
    record Window(Aligner aligner, double offset) {}

    /**
     * @param tolerance see {@link SettledMarks}
     * @param windows the narrowest first
     */
    LeadMarks(AverageWave wave, int leads, double tolerance, Window... windows) {
        this.wave = wave;
        this.leads = leads;
        this.windows = windows;
        marks = new SettledMarks(leads + 1, tolerance);
        timesMs = Marks.blank(leads);
        shiftsMs = Marks.blank(leads);
        errorsMs = Marks.blank(leads);
    }

    /** Begins a beat. Each mark is then followed, moved or left as it is. */
    void rest() {
        marks.rest();
    }

    /** @param mark a lead, or their number for the mark over all of them */
    void follow(int mark, double reading, int beats) {
        marks.follow(mark, reading, beats);
    }

    void move(int mark, double reading) {
        marks.move(mark, reading);
    }

    /** See {@link SettledMarks#follow(int, double, int, boolean)}. */
    void follow(int mark, double reading, int beats, boolean sameShape) {
        marks.follow(mark, reading, beats, sameShape);
    }

    boolean disputed(int mark) {
        return marks.disputed(mark);
    }

    /** On the average wave; NaN if it has no such mark. */
    double position(int lead) {
        return marks.position(lead);
    }

    boolean jumped(int lead) {
        return marks.jumped(lead);
    }

    double allLeadsPosition() {
        return marks.position(leads);
    }

    /** Places the marks in the beat that the average has just learnt. Over all leads, the more certain count more. */
    void place(Grid grid, double origin, float[] weights) {
        Arrays.fill(timesMs, Float.NaN);
        double sum = 0;
        double precision = 0;
        for (int lead : Traces.positive(weights)) {
            AverageWave.Shift shift = shift(lead);
            if (!Double.isNaN(shift.by())) {
                double weight = 1 / (shift.error() * shift.error() + Float.MIN_NORMAL);
                sum += weight * shift.by();
                precision += weight;
                timesMs[lead] = marks.jumped(lead) ? Float.NaN : (float) grid.ms(origin + position(lead) + shift.by());
                shiftsMs[lead] = (float) (shift.by() * grid.binMs());
                errorsMs[lead] = (float) (shift.error() * grid.binMs());
            }
        }
        allLeadsMs = marks.jumped(leads)
                ? Double.NaN
                : grid.ms(origin + allLeadsPosition() + (precision > 0 ? sum / precision : 0));
        allLeadsErrorMs = grid.binMs() / Math.sqrt(precision);
    }

    private AverageWave.Shift shift(int lead) {
        AverageWave.Shift surest = AverageWave.Shift.UNKNOWN;
        for (int i = 0; i < windows.length && !(surest.error() <= SURE_ELEMENTS); i++) {
            AverageWave.Shift shift = wave.shift(lead, windows[i].aligner(), position(lead) + windows[i].offset());
            surest = Double.isNaN(surest.by()) || shift.error() < surest.error() ? shift : surest;
        }
        return surest;
    }

    /** After the trigger; NaN if the mark is missing or its error is larger than given. */
    float ms(int lead, double largestErrorMs) {
        return errorsMs[lead] <= largestErrorMs ? timesMs[lead] : Float.NaN;
    }

    /** How much later than on the average the mark lay when it was last placed. */
    float shiftMs(int lead) {
        return shiftsMs[lead];
    }

    float errorMs(int lead) {
        return errorsMs[lead];
    }

    double allLeadsMs() {
        return allLeadsMs;
    }

    double allLeadsErrorMs() {
        return allLeadsErrorMs;
    }

    @Override
    public void exchange(State state) {
        state.child("marks", marks);
    }
}
