package org.egmon.bridge.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Pointer;

/** A real outlet of liblsl. Use it only in a process that {@link LslTest} has cut off from the network. */
final class Outlet implements AutoCloseable {
    interface Sending extends Liblsl {
        Pointer createStreaminfo(String name, String type, int channels, double rateHz, int format, String source);

        Pointer getDesc(Pointer info);

        Pointer appendChild(Pointer parent, String name);

        Pointer appendChildValue(Pointer parent, String name, String value);

        Pointer createOutlet(Pointer info, int chunkSamples, int bufferS);

        int waitForConsumers(Pointer outlet, double timeoutS);

        int pushSampleDt(Pointer outlet, double[] values, double stampS);

        int pushSampleStrt(Pointer outlet, String[] texts, double stampS);

        void destroyOutlet(Pointer outlet);
    }

    static final Sending LSL = Liblsl.load(Sending.class);

    private static final int FLOAT32 = 1;
    private static final int TEXT = 3;
    private static final double PATIENCE_S = 60;

    private final Pointer outlet;

    /** A stream of text if it has no rate. Each channel is a label and a unit, parted by a blank. */
    Outlet(String name, String source, double rateHz, String... channels) {
        Pointer info = LSL.createStreaminfo(
                name,
                rateHz > 0 ? "ExG" : "Markers",
                Math.max(1, channels.length),
                rateHz,
                rateHz > 0 ? FLOAT32 : TEXT,
                source);
        Pointer list = LSL.appendChild(LSL.getDesc(info), "channels");
        for (String channel : channels) {
            Pointer entry = LSL.appendChild(list, "channel");
            LSL.appendChildValue(entry, "label", channel.split(" ", -1)[0]);
            LSL.appendChildValue(entry, "unit", channel.split(" ", -1)[1]);
        }
        outlet = LSL.createOutlet(info, 0, 60);
        LSL.destroyStreaminfo(info);
    }

    void awaitInlet() {
        assertThat(LSL.waitForConsumers(outlet, PATIENCE_S))
                .as("an inlet has connected")
                .isOne();
    }

    void push(double stampS, double... values) {
        LSL.pushSampleDt(outlet, values, stampS);
    }

    void push(double stampS, String text) {
        LSL.pushSampleStrt(outlet, new String[] {text}, stampS);
    }

    @Override
    public void close() {
        LSL.destroyOutlet(outlet);
    }
}
