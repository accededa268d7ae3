package org.egmon.cli;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.egmon.analysis.study.SignalCheck;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.publish.Brake;
import org.egmon.bridge.publish.BrokerAddress;
import org.egmon.bridge.publish.FramePublisher;
import org.egmon.bridge.source.Recording;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.TriggerKind;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.cluster.TopicSetup;

/**
 * Publishes a recording at a chosen speed. It never runs far ahead of a working monitor.
 *
 * @param speed a multiple of real time; infinite for as fast as possible
 * @param headStartS signal that is sent at once, before the speed applies
 */
record Playback(BrokerAddress broker, double speed, double headStartS) {
    /** How long the broker may be away. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** Returns the number of beats, once the broker has all of them. */
    long publish(Recording recording, String study, Consumer<Frame> sent) {
        try (Cluster cluster = new Cluster(broker.config())) {
            TopicSetup.ensure(cluster, TopicSetup.DEFAULT_PARTITIONS);
        }
        Consumer<String> notices = System.err::println;
        try (FramePublisher publisher = new FramePublisher(broker, PATIENCE);
                Brake brake = new Brake(publisher, notices)) {
            FrameCutter cutter = new FrameCutter(recording, study, FramePublisher.newRunId());
            SignalCheck check = new SignalCheck(notice -> notices.accept("warning: " + notice.getText()));
            long startNs = System.nanoTime();
            double signalS = 0;
            long beats = 0;
            for (Frame frame = cutter.next(); frame != null; frame = cutter.next()) {
                signalS += frame.getSampleCount() / frame.getRateHz();
                sleepUntil(startNs + (long) (1e9 * (signalS - headStartS) / speed));
                brake.publish(frame);
                beats += frame.getTrigger() == TriggerKind.NONE ? 0 : 1;
                sent.accept(frame);
                check.accept(frame);
            }
            publisher.flush();
            return beats;
        }
    }

    private static void sleepUntil(long dueNs) {
        for (long leftNs = dueNs - System.nanoTime(); leftNs > 0; leftNs = dueNs - System.nanoTime()) {
            LockSupport.parkNanos(leftNs);
        }
    }
}
