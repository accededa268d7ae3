package org.egmon.bedside.archive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Result;

/** A run's frames as its results saw them: up to the latest result, and with every marker that no edit brings. */
public final class Recorded implements Consumer<Result> {
    private final Map<Long, List<Marker>> markersBefore = new HashMap<>();
    private long firstSequence = Long.MAX_VALUE;
    private long lastSequence = -1;
    private long frames;
    private long given;

    /** Takes each result of the run, in order. */
    @Override
    public void accept(Result result) {
        FrameSummary frame = result.getFrame();
        if (frame != null) {
            lastSequence = frame.getSequence();
            firstSequence = Math.min(firstSequence, lastSequence);
            frames++;
        } else if (result.getEdits() == null && !result.getMarkers().isEmpty()) {
            // In 0.1.0 a marker that a command set made no edit.
            markersBefore
                    .computeIfAbsent(lastSequence + 1, sequence -> new ArrayList<>())
                    .addAll(result.getMarkers());
        }
    }

    /** The sequence number of the latest frame that was analysed, or -1. */
    public long lastSequence() {
        return lastSequence;
    }

    /** A sentence on the frames that were analysed, and that {@link #frames} could not give. */
    public Optional<String> lack() {
        return given >= frames
                ? Optional.empty()
                : Optional.of("The signal lacks " + (frames - given) + " of the " + frames
                        + " frames that were analysed, since they were not kept. Its results will differ from these.");
    }

    public void frames(KeptRun run, Consumer<Frame> sink) {
        given = 0;
        run.frames(lastSequence, frame -> {
            List<Marker> commanded = markersBefore.getOrDefault(frame.getSequence(), List.of());
            frame.setMarkers(Stream.concat(commanded.stream(), frame.getMarkers().stream())
                    .toList());
            given += frame.getSequence() >= firstSequence ? 1 : 0;
            sink.accept(frame);
        });
    }
}
