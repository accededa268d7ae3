package org.egmon.bedside.live;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.avro.StudyState;
import org.egmon.schemas.avro.Trace;

/** Every study that the monitor shows. One thread feeds it and is never held up by readers; any thread may read. */
public final class Ward {
    /** Past this many, the study that has been silent longest makes room. Four times what one monitor carries live. */
    static final int MOST_STUDIES = 256;

    private final InstantSource clock;
    private final Map<String, Bed> beds = new ConcurrentHashMap<>();
    private final Map<String, Traces> traces = new ConcurrentHashMap<>();

    public Ward(InstantSource clock) {
        this.clock = clock;
    }

    /** A run's results count from the first that has a header. A new run replaces the one before. */
    public void accept(Result result, long publishedEpochMs) {
        String study = result.getStudy();
        if (result.getState() == StudyState.DELETED) {
            forget(study);
            return;
        }
        Bed bed = beds.get(study);
        if (bed != null && bed.run().equals(result.getRunId())) {
            bed.accept(result, publishedEpochMs);
            return;
        }
        StudyHeader header = result.getHeader();
        if (header != null) {
            bed = new Bed(new StudyHistory(study, result.getRunId(), header), clock);
            bed.accept(result, publishedEpochMs);
            makeRoomFor(study);
            beds.put(study, bed);
        }
    }

    /** Takes over a run's history, in place of whatever run the study had. Its later results continue it. */
    public synchronized void restore(StudyHistory history, long heardEpochMs) {
        Bed bed = new Bed(history, clock, heardEpochMs);
        makeRoomFor(bed.study());
        beds.put(bed.study(), bed);
    }

    /** A trace may come before the first result of its run, so traces are kept apart from the beds. */
    public void accept(Trace trace) {
        if (traces.size() >= 2 * MOST_STUDIES) {
            traces.keySet().retainAll(beds.keySet());
        }
        traces.computeIfAbsent(trace.getStudy(), study -> new Traces()).add(trace);
    }

    public void forget(String study) {
        beds.remove(study);
        traces.remove(study);
    }

    public Optional<Bed> bed(String study) {
        return Optional.ofNullable(beds.get(study));
    }

    /** The most urgent first. */
    public List<Summary> summaries() {
        List<Summary> all = new ArrayList<>();
        beds.values().forEach(bed -> all.add(bed.summary()));
        all.sort(Summary.MOST_URGENT_FIRST);
        return all;
    }

    /** The latest frames of a study's current run that come after a sequence number, oldest first. */
    public List<TraceView> traces(Bed bed, long afterSequence, int[] channels) {
        Traces kept = traces.get(bed.study());
        return kept == null ? List.of() : kept.after(bed.run(), afterSequence, channels);
    }

    private void makeRoomFor(String study) {
        if (beds.size() >= MOST_STUDIES && !beds.containsKey(study)) {
            beds.values().stream()
                    .min(Comparator.comparingLong(Bed::heardEpochMs))
                    .ifPresent(oldest -> forget(oldest.study()));
        }
    }
}
