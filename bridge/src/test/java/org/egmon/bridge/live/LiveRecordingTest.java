package org.egmon.bridge.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.egmon.bridge.Read;
import org.egmon.bridge.Signals;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Marker;
import org.egmon.testkit.Child;
import org.egmon.testkit.Programs;
import org.egmon.testkit.Sender;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(240)
class LiveRecordingTest {
    private static final Signals MADE = Signals.made(200);
    private static final SourceOptions OPTIONS = SourceOptions.DEFAULTS.withRateHz(Signals.RATE_HZ);
    private static final Duration NEVER = Duration.ofDays(1);

    private final List<String> notices = new CopyOnWriteArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "INT16, false",
        "INT16, true",
        "UINT16, false",
        "INT24, false",
        "INT24, true",
        "INT32, true",
        "FLOAT32, false",
        "FLOAT64, true"
    })
    void shouldDecodeEveryLayout(SampleEncoding encoding, boolean bigEndian) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < MADE.length(); i++) {
            for (int[] channel : MADE.steps()) {
                long bits = switch (encoding) {
                    case UINT16 -> channel[i] + 32_768;
                    case FLOAT32 -> Float.floatToIntBits(channel[i]);
                    case FLOAT64 -> Double.doubleToLongBits(channel[i]);
                    default -> channel[i];
                };
                for (int b = 0; b < encoding.bytes(); b++) {
                    out.write((int) (bits >> 8 * (bigEndian ? encoding.bytes() - 1 - b : b)));
                }
            }
        }
        MADE.assertIn(
                piped(out.toByteArray(), layout(encoding, bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)));
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t", "  "})
    void shouldReadLinesOfTextUnderAHeading(String delimiter) {
        String text = "\ufeffI,II,V1\r\n"
                + MADE.rows(delimiter, "1").replace("\n", "\r\n").stripTrailing();
        MADE.assertIn(piped(text.getBytes(UTF_8), layout(SampleEncoding.TEXT, ByteOrder.LITTLE_ENDIAN)));
    }

    @Test
    void shouldKeepTimeAcrossAGarbledLine() {
        Read read = piped(
                "2000,0,0\n20#0\n4000,0,0\n".getBytes(UTF_8), layout(SampleEncoding.TEXT, ByteOrder.LITTLE_ENDIAN));
        assertThat(read.channel("I")).containsExactly(1, Float.NaN, 2);
        assertThat(notices).anyMatch(notice -> notice.contains("line 2"));
    }

    @Test
    void shouldWarnOfAStreamThatEndsInsideASample() {
        MADE.assertIn(
                piped(Arrays.copyOf(MADE.interleaved(2), 1204), layout(SampleEncoding.INT16, ByteOrder.LITTLE_ENDIAN)));
        assertThat(notices).anyMatch(notice -> notice.contains("4 bytes into a sample"));
    }

    @ParameterizedTest
    @EnumSource
    void shouldReadOrRefuseAnyBytes(SampleEncoding encoding) {
        SplittableRandom random = new SplittableRandom(5);
        for (int attempt = 0; attempt < 100; attempt++) {
            byte[] bytes = MADE.rows(",", "1").getBytes(UTF_8);
            for (int edits = random.nextInt(1 << random.nextInt(12)); edits > 0; edits--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            try {
                float[][] samples = new PacketDecoder(layout(encoding, ByteOrder.BIG_ENDIAN), notice -> {})
                        .decode(bytes, random.nextInt(bytes.length));
                assertThat(samples).hasDimensions(3, samples[0].length);
                assertThat(Arrays.deepToString(samples)).doesNotContain("Infinity");
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("--format");
            }
        }
    }

    @Test
    void shouldReceiveARealRecordingFromActiViewInUnevenPackets() throws IOException {
        Signals real = Signals.real(3000);
        int[][] steps = new int[4][];
        Arrays.setAll(
                steps,
                c -> IntStream.range(0, real.length())
                        .map(i -> c < 3 ? real.steps()[c][i] * 16 : 0x980000 | (i % 700 < 5 ? 2 : 0))
                        .toArray());
        Signals sent = new Signals(List.of("I", "II", "V1", ""), steps);
        StreamLayout layout = new StreamLayout(
                sent.labels(), SampleEncoding.INT24, ByteOrder.LITTLE_ENDIAN, StreamLayout.ACTIVIEW_GAIN_MV, true);
        try (Sender sender = new Sender()) {
            CompletableFuture<Void> playing = CompletableFuture.runAsync(() -> sender.play(sent.interleaved(3)));
            Read read = Read.of(LiveRecording.open(
                    new LiveRecording.Feed(
                            TcpSource.connectingTo(sender.address()), layout, Duration.ZERO, notices::add),
                    OPTIONS));
            playing.join();
            real.assertIn(new Read(read.info(), Arrays.copyOf(read.samples(), 3), List.of()));
            assertThat(read.kinds()).endsWith(ChannelKind.TRIGGER);
            assertThat(Arrays.copyOfRange(read.channel("Status"), 699, 706)).containsExactly(0, 1, 1, 1, 1, 1, 0);
        }
    }

    @Test
    void shouldReconnectAndMarkTheGapWithoutShiftingChannels() throws IOException {
        AtomicLong clock = new AtomicLong();
        byte[] bytes = MADE.interleaved(2);
        try (Sender sender = new Sender();
                Recording recording = LiveRecording.open(
                        new LiveRecording.Feed(
                                TcpSource.connectingTo(sender.address()),
                                layout(SampleEncoding.INT16, ByteOrder.LITTLE_ENDIAN),
                                NEVER,
                                notices::add),
                        OPTIONS,
                        clock::get)) {
            CompletableFuture<Read> reading = CompletableFuture.supplyAsync(() -> Read.of(recording));
            sender.play(Arrays.copyOf(bytes, 100 * 6 + 3));
            awaitLosses(1);
            clock.set(Duration.ofSeconds(2).toNanos());
            sender.play(Arrays.copyOfRange(bytes, 199 * 6, 200 * 6));
            awaitLosses(2);
            recording.close();
            Read read = reading.join();
            assertThat(read.length()).isEqualTo(2100);
            assertThat(read.channel("II")[99]).isEqualTo((float) MADE.mv(1, 99));
            assertThat(Arrays.copyOfRange(read.channel("II"), 100, 2099)).containsOnly(Float.NaN);
            assertThat(read.channel("II")[2099]).isEqualTo((float) MADE.mv(1, 199));
            assertThat(read.markers())
                    .containsExactly(new Marker(2.099, "source reconnected, gap of about 2.0 s", false));
        }
    }

    @Test
    void shouldWaitForASenderThatConnects() throws IOException {
        int port = Programs.freePort();
        Recording recording = LiveRecording.open(
                new LiveRecording.Feed(
                        TcpSource.listeningOn("" + port),
                        layout(SampleEncoding.INT16, ByteOrder.LITTLE_ENDIAN),
                        Duration.ZERO,
                        notices::add),
                OPTIONS);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write(MADE.interleaved(2));
        }
        MADE.assertIn(Read.of(recording));
    }

    private void awaitLosses(int count) {
        await().atMost(Child.PATIENCE)
                .until(() -> notices.stream()
                                .filter(notice -> notice.startsWith("Lost"))
                                .count()
                        == count);
    }

    private static StreamLayout layout(SampleEncoding encoding, ByteOrder order) {
        return new StreamLayout(MADE.labels(), encoding, order, Signals.STEP_MV, false);
    }

    /** Seven bytes at a time, which splits values of every width. */
    private Read piped(byte[] bytes, StreamLayout layout) {
        InputStream in = new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(7, length));
            }
        };
        return Read.of(LiveRecording.open(
                new LiveRecording.Feed(ByteSource.of("pipe", in), layout, NEVER, notices::add), OPTIONS));
    }
}
