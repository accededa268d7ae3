package org.egmon.bridge.publish;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.egmon.schemas.Codec;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the publisher of one study from outrunning the monitors. Far ahead of them it would hold up the other studies
 * of its partition, and have retention delete frames that nobody has read. For one thread at a time.
 */
public final class Brake implements AutoCloseable {
    /** How long to leave the monitors before asking again how far they are. */
    public static final Duration POLL = Duration.ofMillis(50);

    /** With the next, a second or two of a monitor's work. */
    private static final long AHEAD_BYTES = 64 << 20;

    private static final int AHEAD_FRAMES = 4000;

    /** One study's share of what its partition retains, so that several can be ahead at once. */
    private static final int SHARES_WHILE_WORKING = 8;

    private static final int SHARES_WHILE_AWAY = 4;

    /** After this long without progress the broker is asked whether any monitor runs. */
    private static final Duration QUIET = Duration.ofSeconds(3);

    /** A monitor that was seen at work and has gone is most likely being restarted. */
    private static final Duration RESTART = Duration.ofMinutes(1);

    /** A monitor that runs and takes nothing for this long will not. */
    private static final Duration STUCK = Duration.ofMinutes(5);

    /** The head of a record's batch, and its key. */
    private static final int FRAMING_BYTES = 1024;

    /** A frame that is not yet known to be analysed; one that was passed over has no place. */
    private record Sent(@Nullable CompletableFuture<RecordMetadata> place, int bytes) {}

    private final FramePublisher publisher;
    private final Consumer<String> notices;
    private final MonitorProgress monitors;
    private final Deque<Sent> ahead = new ArrayDeque<>();
    private MonitorProgress.Limits limits = new MonitorProgress.Limits(Topics.MAX_RECORD_BYTES, Long.MAX_VALUE);
    private @Nullable TopicPartition partition;
    private long aheadBytes;
    private long analysed = -1;
    private long movedNs = System.nanoTime();
    private boolean seenWorking;
    private boolean away;
    private boolean blind;
    private boolean givenUp;

    /** Asks the broker for the topic's limits. The publisher stays the caller's to flush and close. */
    public Brake(FramePublisher publisher, Consumer<String> notices) {
        this.publisher = publisher;
        this.notices = notices;
        monitors = new MonitorProgress(publisher.broker());
        try {
            limits = monitors.limits();
        } catch (ServiceException e) {
            if (!(e.getCause() instanceof AuthorizationException)) {
                monitors.close();
                throw e;
            }
        }
    }

    /** Publishes the frame once there is room. Where no monitor comes, it goes on with a warning. */
    public void publish(Frame frame) {
        FrameLimits.check(frame);
        while (!hasRoom()) {
            publisher.throwIfFailed();
            try {
                settle();
                forgetIfDeleted();
            } catch (ServiceException brokerAway) {
                // The publisher rides this out, and reports it if it lasts.
                away = false;
            }
            if (!hasRoom() && (givenUp || quietFor(STUCK) || (away && (!seenWorking || quietFor(RESTART))))) {
                giveUp();
            } else if (!hasRoom()) {
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
        send(frame, Codec.FRAME.encode(frame));
    }

    /** Publishes the frame at once. Returns false, and only counts it, if it is too large for the topic. */
    public boolean offer(Frame frame) {
        FrameLimits.check(frame);
        byte[] encoded = Codec.FRAME.encode(frame);
        if (encoded.length > limits.recordBytes() - FRAMING_BYTES && !blind) {
            limits = monitors.limits();
        }
        boolean fits = encoded.length <= limits.recordBytes() - FRAMING_BYTES;
        if (fits) {
            send(frame, encoded);
        } else {
            pass();
        }
        return fits;
    }

    /** Counts a frame that cannot be sent, so that it is settled in its turn. */
    public void pass() {
        ahead.add(new Sent(null, 0));
    }

    /** Whether another frame may be sent. While no monitor runs, the broker may hold more of them. */
    public boolean hasRoom() {
        return away
                ? aheadBytes <= limits.retentionBytes() / SHARES_WHILE_AWAY
                : ahead.size() < AHEAD_FRAMES
                        && aheadBytes <= Math.min(AHEAD_BYTES, limits.retentionBytes() / SHARES_WHILE_WORKING);
    }

    /** The frames that were sent and are not yet settled. */
    public int ahead() {
        return ahead.size();
    }

    /** Whether, when last asked, frames were waiting and no monitor ran. */
    public boolean monitorAway() {
        return away;
    }

    /** Asks the broker, and returns how many more of the oldest frames are analysed, so that their copies may go. */
    public int settle() {
        ahead.stream().map(Brake::stored).filter(Objects::nonNull).findFirst().ifPresent(this::follow);
        int count = 0;
        for (Sent oldest = ahead.peek(); oldest != null && isSettled(oldest); oldest = ahead.peek()) {
            aheadBytes -= ahead.remove().bytes();
            count++;
        }
        return count;
    }

    /** Forgets the frames that are ahead if the broker has lost them, as to retention: no monitor will reach them. */
    public void forgetIfDeleted() {
        if (quietFor(QUIET) && !blind && partition != null) {
            long[] offsets = ahead.stream()
                    .map(Brake::stored)
                    .filter(Objects::nonNull)
                    .mapToLong(RecordMetadata::offset)
                    .toArray();
            if (offsets.length > 0 && !monitors.holds(partition, offsets[0], offsets[offsets.length - 1])) {
                forget();
            }
        }
    }

    private void follow(RecordMetadata oldest) {
        partition = new TopicPartition(oldest.topic(), oldest.partition());
        try {
            long now = blind ? Long.MAX_VALUE : monitors.analysed(partition);
            if (now > analysed) {
                boolean working = analysed >= 0 || now > oldest.offset();
                seenWorking |= working;
                givenUp &= !working;
                movedNs = System.nanoTime();
            }
            analysed = now;
            away = !blind && quietFor(QUIET) && !monitors.anyMonitor();
        } catch (ServiceException e) {
            if (!(e.getCause() instanceof AuthorizationException)) {
                throw e;
            }
            blind = true;
            notices.accept("warning: this login may not describe the group " + Topics.MONITOR_GROUP
                    + ", so frames are sent without waiting for the monitor.");
        }
    }

    private void send(Frame frame, byte[] encoded) {
        if (ahead.isEmpty() && !givenUp) {
            movedNs = System.nanoTime();
        }
        ahead.add(new Sent(publisher.send(frame.getStudy(), encoded), encoded.length));
        aheadBytes += encoded.length;
    }

    private void giveUp() {
        if (!givenUp) {
            notices.accept("warning: no monitor is analysing the frames, and the broker's retention may delete them"
                    + " before one does. Start 'egmon monitor'.");
        }
        givenUp = true;
        forget();
    }

    private void forget() {
        ahead.clear();
        aheadBytes = 0;
    }

    private boolean isSettled(Sent sent) {
        RecordMetadata at = stored(sent);
        return sent.place() == null || (at != null && at.offset() < analysed);
    }

    private static @Nullable RecordMetadata stored(Sent sent) {
        CompletableFuture<RecordMetadata> place = sent.place();
        return place != null && place.isDone() && !place.isCompletedExceptionally() ? place.join() : null;
    }

    private boolean quietFor(Duration time) {
        return System.nanoTime() - movedNs > time.toNanos();
    }

    @Override
    public void close() {
        monitors.close();
    }
}
