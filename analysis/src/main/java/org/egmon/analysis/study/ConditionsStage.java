package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.List;
import org.egmon.analysis.conditions.BeatStore;
import org.egmon.analysis.conditions.Pulse;
import org.egmon.analysis.conditions.SteadyEnd;
import org.egmon.analysis.state.State;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.schemas.avro.Condition;
import org.egmon.schemas.avro.ConditionRate;
import org.egmon.schemas.avro.Conditions;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Pacing;
import org.egmon.schemas.avro.ProtocolStep;
import org.egmon.schemas.avro.TriggerKind;
import org.jspecify.annotations.Nullable;

/** Divides the study at its markers, and publishes the table of conditions now and then, and at the end. */
final class ConditionsStage implements Stage {
    private static final Setting<Integer> STEADY_BEATS = Setting.integer(
            "conditions.steady_beats",
            32,
            8,
            256,
            "The most beats, at the end of each cycle length, that stand for a condition; in eights.");
    static final List<Setting<?>> SETTINGS = List.of(STEADY_BEATS);

    private static final String BASELINE = "baseline";

    /** A row changes little from beat to beat. */
    private static final int UPDATE_BEATS = 32;

    /** Sixteen sweeps of sixteen steps. Each row keeps its beats, so memory sets the limit. */
    private static final int MOST_ROWS = 256;

    /** Conditions whose maps the last result carries: as many as a figure has room for. */
    private static final int MOST_MAPS = 8;

    private final BeatStore store;
    private final BeatColumns columns = new BeatColumns();
    private final ProtocolLog protocols = new ProtocolLog();
    private final RateRecords records = new RateRecords();
    private final ArrhythmiaLog arrhythmias = new ArrhythmiaLog();
    private double startS = Double.NaN;
    private int shownMarkers = 1;

    /** One condition before it is compared with another. */
    record Part(String name, double fromS, double toS, List<SteadyEnd> rows) {}

    ConditionsStage(StudyLayout layout, Settings settings) {
        store = new BeatStore(BeatColumns.NAMES, settings.get(STEADY_BEATS));
    }

    @Override
    public void process(FrameWork work) {
        if (Double.isNaN(startS)) {
            startS = work.result().getFrame() == null
                    ? 0
                    : work.result().getFrame().getStartS();
        }
        protocols.accept(work.result());
        boolean arrhythmia = arrhythmias.accept(work.result());
        Beat beat = work.result().getBeat();
        if (beat != null && isUsual(beat)) {
            if (store.add(pulse(beat, work.result().getPacing()), columns.of(work))) {
                columns.forgetWindows();
            }
        } else {
            columns.skip(work);
        }
        List<Marker> markers = work.allMarkers();
        int hash = 1;
        for (Marker marker : markers) {
            hash = 31 * (31 * hash + Double.hashCode(marker.getTimeS()))
                    + marker.getName().hashCode();
        }
        long beats = work.result().getBeats();
        boolean due = beat != null && (beats % UPDATE_BEATS == 0 || beats == UPDATE_BEATS / 4);
        if (due || arrhythmia || work.last() || hash != shownMarkers) {
            shownMarkers = hash;
            publish(work, markers);
        }
    }

    /** The beat after an ectopic one has had a longer rest than the rate gives. */
    private static boolean isUsual(Beat beat) {
        return beat.getUsable()
                && (beat.getBeatClass() == BeatClass.NORMAL || beat.getBeatClass() == BeatClass.PACED)
                && (beat.getFollowsUsable() || Double.isNaN(beat.getCycleMs()));
    }

    private static Pulse pulse(Beat beat, @Nullable Pacing pacing) {
        ProtocolStep step = pacing == null ? ProtocolStep.UNPACED : pacing.getStep();
        boolean paced = step == ProtocolStep.STEADY || step == ProtocolStep.PLATEAU || step == ProtocolStep.S1;
        return new Pulse(
                beat.getTimeS(),
                beat.getCycleMs(),
                pacing != null && pacing.getBeatsAtCycle() > 0 ? pacing.getCycleMs() : Double.NaN,
                paced || beat.getTrigger() == TriggerKind.STIMULUS,
                step == ProtocolStep.UNPACED && beat.getTrigger() != TriggerKind.STIMULUS);
    }

    private void publish(FrameWork work, List<Marker> markers) {
        List<Part> parts = new ArrayList<>();
        int rows = 0;
        int next = 0;
        for (; next <= markers.size() && rows < MOST_ROWS; next++) {
            double fromS =
                    next == 0 ? Double.NEGATIVE_INFINITY : markers.get(next - 1).getTimeS();
            double toS = next < markers.size() ? markers.get(next).getTimeS() : Double.POSITIVE_INFINITY;
            Part part = new Part(
                    next == 0 ? BASELINE : markers.get(next - 1).getName(), fromS, toS, store.rows(fromS, toS));
            // A study that opens with a marker has nothing before it.
            if (next > 0
                    || markers.isEmpty()
                    || !part.rows().isEmpty()
                    || !arrhythmias.between(fromS, toS).isEmpty()) {
                parts.add(part);
                rows += Math.max(1, part.rows().size());
            }
        }
        int baseline = baseline(parts);
        double mappedCycleMs = work.last() ? RateRecords.commonCycleMs(parts) : Double.NaN;
        List<Condition> conditions = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            SteadyEnd mapped = work.last() && i < MOST_MAPS ? RateRecords.nearest(part.rows(), mappedCycleMs) : null;
            List<ConditionRate> rates = new ArrayList<>();
            for (SteadyEnd row : part.rows()) {
                rates.add(records.of(
                        row, part, i == baseline ? null : parts.get(baseline), protocols, row.equals(mapped)));
            }
            double fromS = Math.max(part.fromS(), startS);
            double toS = Math.max(fromS, Math.min(part.toS(), work.result().getTimeS()));
            Condition condition = ConditionFindings.of(part, fromS, toS, rates, protocols, records);
            condition.setArrhythmias(arrhythmias.between(part.fromS(), part.toS()));
            conditions.add(condition);
        }
        ConditionFindings.compare(conditions, baseline);
        work.result().setConditions(new Conditions(conditions, baseline, markers.size() + 1 - next));
        records.forgetUnused();
        store.thin(parts.stream().flatMap(part -> part.rows().stream()).toList());
    }

    /** The first condition with beats, unless a marker says where the baseline really starts. */
    private static int baseline(List<Part> parts) {
        int first = -1;
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            if (!part.rows().isEmpty()) {
                if (Double.isFinite(part.fromS()) && part.name().strip().equalsIgnoreCase(BASELINE)) {
                    return i;
                }
                first = first < 0 ? i : first;
            }
        }
        return Math.max(0, first);
    }

    @Override
    public void exchange(State state) {
        state.child("store", store);
        state.child("columns", columns);
        state.child("protocols", protocols);
        state.child("arrhythmias", arrhythmias);
        startS = state.real("startS", startS);
        shownMarkers = state.integer("shownMarkers", shownMarkers);
    }
}
