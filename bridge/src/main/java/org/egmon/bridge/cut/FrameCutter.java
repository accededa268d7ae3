package org.egmon.bridge.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.egmon.analysis.signal.LeadIn;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.Cuts;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.FrameSamples;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.TriggerKind;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a recording into gap-free frames of one beat each, at the edges of its trigger channel or at the beats in its
 * signals. Stretches without beats become unsegmented frames. It does not close the recording.
 *
 * <p>A frame starts a {@link LeadIn} before its trigger and ends where the next starts, or after two seconds. Its
 * preview reaches at least to the next trigger. The frames do not depend on the sizes of the recording's chunks.
 */
public final class FrameCutter {
    /** Holds the longest T wave, and bounds the wait for a beat's result. */
    private static final double LONGEST_BEAT_FRAME_MS = 2000;

    private static final double UNSEGMENTED_FRAME_MS = 1000;

    private final Recording recording;
    private final String study;
    private final String runId;
    private final double rateHz;
    private final List<Channel> channels;
    private final double[] stepMv;
    private final double[] zeroMv;
    private final int mostSamples;
    private final SampleBuffer buffer;
    private final List<Marker> markers = new ArrayList<>();
    private @Nullable Triggers triggers;
    private @Nullable Chunk afterGap;
    private long sequence;
    private boolean drained;
    private boolean done;

    public FrameCutter(Recording recording, String study, String runId) {
        this.recording = recording;
        this.study = study;
        this.runId = runId;
        List<SourceChannel> source = recording.info().channels();
        rateHz = recording.info().rateHz();
        if (!(rateHz >= FrameLimits.MIN_RATE_HZ && rateHz <= FrameLimits.MAX_RATE_HZ)) {
            throw new InputException(recording.info().name() + ": the sampling rate is " + rateHz + " Hz; egmon takes "
                    + FrameLimits.MIN_RATE_HZ + " to " + FrameLimits.MAX_RATE_HZ + " Hz"
                    + (rateHz > FrameLimits.MAX_RATE_HZ ? ". --downsample N lowers it." : ""));
        }
        channels = source.stream().map(SourceChannel::channel).toList();
        stepMv = source.stream().mapToDouble(SourceChannel::stepMv).toArray();
        zeroMv = source.stream().mapToDouble(SourceChannel::zeroMv).toArray();
        mostSamples = Math.max(1, FrameLimits.MAX_FRAME_BYTES / Float.BYTES / Math.max(1, channels.size()));
        buffer = new SampleBuffer(channels.size());
    }

    /** The next frame, or null after the one that is marked last. */
    public @Nullable Frame next() {
        if (done) {
            return null;
        }
        Optional<Cuts> given = recording.cuts();
        if (given.isPresent()) {
            Frame listed = given.get().next(recording);
            if (listed != null) {
                listed.setStudy(study);
                listed.setRunId(runId);
            }
            return listed;
        }
        Frame frame = cut();
        while (frame == null) {
            read();
            frame = cut();
        }
        return frame;
    }

    private boolean stretchEnded() {
        return drained || afterGap != null;
    }

    private void read() {
        Chunk chunk = afterGap;
        afterGap = null;
        if (chunk != null) {
            triggers = null;
        } else {
            chunk = recording.next();
            drained = chunk == null;
        }
        if (chunk != null && chunk.length() == 0) {
            markers.addAll(chunk.markers());
        } else if (chunk != null && triggers != null && chunk.startSample() > buffer.end()) {
            afterGap = chunk;
        } else if (chunk != null) {
            buffer.append(chunk);
            markers.addAll(chunk.markers());
            triggers = triggers == null ? new Triggers(recording.info(), buffer.start()) : triggers;
        }
        if (triggers != null) {
            triggers.search(buffer, stretchEnded());
        }
    }

    /** The frame at the start of the buffer, or null if later samples could still change it. */
    private @Nullable Frame cut() {
        long start = buffer.start();
        if (triggers == null || start == buffer.end()) {
            return drained ? frame(null, start, start) : null;
        }
        List<Trigger> found = triggers.found();
        long known =
                stretchEnded() ? Long.MAX_VALUE : triggers.settled() - samples(LeadIn.DETECTED.ms(Double.MAX_VALUE));
        Trigger own = !found.isEmpty() && found.get(0).frameStart() <= start ? found.get(0) : null;
        int following = own == null ? 0 : 1;
        Trigger next = found.size() > following ? found.get(following) : null;
        long end = start + Math.min(mostSamples, samples(own == null ? UNSEGMENTED_FRAME_MS : LONGEST_BEAT_FRAME_MS));
        long previewEnd = end;
        if (next != null && next.frameStart() <= end) {
            end = next.frameStart();
            previewEnd = own == null ? end : Math.min(next.previewEnd(), start + mostSamples);
        } else if (next == null && known <= end) {
            return null;
        }
        if (!stretchEnded() && buffer.end() <= previewEnd) {
            return null;
        }
        if (own != null) {
            found.remove(0);
        }
        return frame(own, Math.min(end, buffer.end()), Math.min(previewEnd, buffer.end()));
    }

    private Frame frame(@Nullable Trigger trigger, long end, long previewEnd) {
        long start = buffer.start();
        done = drained && end == buffer.end();
        Frame frame = new Frame();
        frame.setStudy(study);
        frame.setRunId(runId);
        frame.setSequence(sequence++);
        frame.setStartSample(start);
        frame.setRateHz(rateHz);
        frame.setChannels(channels);
        // A frame that the size limit closes before its trigger holds no beat.
        boolean beat = trigger != null && trigger.sample() < end;
        frame.setTrigger(trigger != null && beat ? trigger.kind() : TriggerKind.NONE);
        frame.setTriggerOffsetSamples(trigger != null && beat ? trigger.sample() - start : 0);
        frame.setSampleCount((int) (end - start));
        frame.setPreviewSamples((int) (previewEnd - end));
        List<Marker> due = markers.stream()
                .filter(marker -> done || marker.getTimeS() * rateHz < end)
                .toList();
        markers.removeAll(due);
        frame.setMarkers(new ArrayList<>(due));
        frame.setLast(done);
        frame.setSource(recording.info().format());
        FrameSamples.write(frame, buffer.samplesMv(), buffer.indexOf(start), stepMv, zeroMv);
        buffer.dropBefore(end);
        return frame;
    }

    private long samples(double ms) {
        return Math.round(ms * rateHz / 1000);
    }
}
