package org.egmon.bridge.lsl;

import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.Optional;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.text.TextFile;
import org.egmon.bridge.track.Tracks;
import org.egmon.bridge.xdf.StreamHeader;

/** One connection to a stream. Its timestamps are turned into this computer's time. Once lost, it stays lost. */
final class Inlet implements AutoCloseable {
    private static final double CONNECT_S = 3;

    /** What liblsl holds while egmon is busy. It drops the oldest samples beyond, which shows as a gap. */
    private static final int BUFFER_S = 60;

    private static final int VALUES_PER_PULL = 1 << 16;
    private static final int MOST_XML_BYTES = 1 << 23;

    /** Samples as they came: row after row, with a stamp for each. */
    record Rows(double[] stampsS, double[] values) {}

    record Event(double stampS, String text) {}

    private final Liblsl lsl;
    private final Pointer inlet;
    private final StreamHeader header;
    private final Memory values = new Memory((long) Double.BYTES * VALUES_PER_PULL);
    private final Memory stamps = new Memory((long) Double.BYTES * VALUES_PER_PULL);
    private final int[] error = new int[1];
    private final double madeAtS;
    private double offsetS;
    private boolean lost;

    private Inlet(Liblsl lsl, Pointer inlet, StreamHeader header) {
        this.lsl = lsl;
        this.inlet = inlet;
        this.header = header;
        this.madeAtS = lsl.localClock();
    }

    /** Empty if the stream does not answer. */
    static Optional<Inlet> connect(Liblsl lsl, Resolver.Seen stream) {
        Path name = LslRecording.nameOf(stream.name());
        Limits.channels(name, stream.channels());
        if (stream.rateHz() > 0) {
            Limits.rateHz(name, stream.rateHz());
        }
        Pointer inlet = lsl.createInlet(stream.handle(), BUFFER_S, 0, 0);
        if (inlet == null) {
            return Optional.empty();
        }
        Inlet connected = null;
        try {
            Optional<StreamHeader> header = describe(lsl, inlet, name);
            int[] error = new int[1];
            if (header.isPresent()) {
                lsl.openStream(inlet, CONNECT_S, error);
                connected = error[0] == 0 ? new Inlet(lsl, inlet, header.get()) : null;
            }
        } finally {
            if (connected == null) {
                lsl.destroyInlet(inlet);
            }
        }
        if (connected != null) {
            connected.correct(CONNECT_S);
        }
        return Optional.ofNullable(connected);
    }

    private static Optional<StreamHeader> describe(Liblsl lsl, Pointer inlet, Path name) {
        Pointer info = lsl.getFullinfo(inlet, CONNECT_S, new int[1]);
        if (info == null) {
            return Optional.empty();
        }
        Pointer xml = lsl.getXml(info);
        try {
            int length = (int) Math.min(MOST_XML_BYTES, xml.indexOf(0, (byte) 0));
            return Optional.of(StreamHeader.parse(TextFile.decodeField(xml.getByteArray(0, length), 0, length), name));
        } finally {
            lsl.destroyString(xml);
            lsl.destroyStreaminfo(info);
        }
    }

    StreamHeader header() {
        return header;
    }

    double ageS() {
        return lsl.localClock() - madeAtS;
    }

    boolean isLost() {
        return lost;
    }

    /** liblsl measures the offset of the sender's clock every few seconds. */
    private void correct(double timeoutS) {
        double measuredS = lsl.timeCorrection(inlet, timeoutS, error);
        offsetS = error[0] == 0 ? measuredS : offsetS;
    }

    /** What has arrived, without waiting. */
    Rows rows() {
        int most = VALUES_PER_PULL / header.channels();
        int count = lsl.pullChunkD(
                        inlet,
                        values,
                        stamps,
                        new NativeLong((long) most * header.channels()),
                        new NativeLong(most),
                        0,
                        error)
                .intValue();
        noteLoss();
        double[] stampsS = stamps.getDoubleArray(0, count / header.channels());
        if (count > 0) {
            correct(0);
        }
        for (int i = 0; i < stampsS.length; i++) {
            stampsS[i] += offsetS;
        }
        return new Rows(stampsS, values.getDoubleArray(0, count));
    }

    /** The next sample as text, if one has arrived. */
    Optional<Event> event() {
        Pointer[] texts = new Pointer[header.channels()];
        double stampS = lsl.pullSampleStr(inlet, texts, texts.length, 0, error);
        noteLoss();
        StringBuilder text = new StringBuilder();
        for (Pointer part : texts) {
            if (part != null) {
                text.append(' ').append(part.getString(0, "UTF-8"));
                lsl.destroyString(part);
            }
        }
        if (stampS == 0 || lost) {
            return Optional.empty();
        }
        correct(0);
        return Optional.of(new Event(stampS + offsetS, Tracks.markerText(text.toString())));
    }

    private void noteLoss() {
        lost |= error[0] != 0 && error[0] != Liblsl.TIMED_OUT;
    }

    @Override
    public void close() {
        lsl.destroyInlet(inlet);
        values.close();
        stamps.close();
    }
}
