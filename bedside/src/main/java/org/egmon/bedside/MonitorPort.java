package org.egmon.bedside;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.egmon.bedside.archive.LookBack;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;

/** What the bedside asks of the monitor behind it. Any thread may call. */
public interface MonitorPort {
    /** The Prometheus text of {@code /metrics}. */
    String metrics();

    /** Whether frames are being processed. */
    boolean ready();

    /** Returns once the broker has the command; throws an unchecked exception with a clear message if it cannot. */
    void send(Command command);

    /** Reads every committed result of the study's latest run again, in order. Slow: meant for downloads. */
    void replay(String study, Consumer<Result> sink);

    /** The kept runs; empty if there is no archive. */
    default Optional<LookBack> lookBack() {
        return Optional.empty();
    }

    default MonitorStatus status() {
        return new MonitorStatus(MonitorStatus.Mode.MONITOR, null, null);
    }

    /** Writes frames, which it may ask for twice, as {@code export --signal} does. Returns whether it wrote any. */
    default boolean writeSignal(Consumer<Consumer<Frame>> frames, Path folder) throws IOException {
        return false;
    }
}
