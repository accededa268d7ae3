package org.egmon.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.live.ByteSource;
import org.egmon.bridge.live.LiveRecording;
import org.egmon.bridge.live.SampleEncoding;
import org.egmon.bridge.live.StreamLayout;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.TriggerBits;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.TriggerKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Planted stimuli in BioSemi's Status are found exactly, live and in a file, whatever else its bits do. */
class StatusTest {
    private static final int RATE_HZ = 500;
    private static final int SAMPLES = 20 * RATE_HZ;
    private static final int RECORDS = 200;
    private static final int AMPLIFIER_STATE = 0x980000;
    private static final List<Long> STIMULI =
            IntStream.range(0, 32).mapToObj(beat -> 200L + 300 * beat).toList();

    private final Path folder;

    StatusTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "F1 pressed,                 0,      0, 0x0100, 1000, 1050, 2",
        "F8 pressed before pacing,   0,      0, 0x8000, 50,   100,  2",
        "a low bit switched on,      0,      0, 0x0080, 1000, 9000, 2",
        "the battery runs low,       0,      0, 0x400000, 1000, 9000, 2",
        "open inputs rest at 1,      0xFFFB, 2, 0,      0,    0,    2",
        "wide pulses beside a key,   0,      1, 0x0200, 1000, 1050, 140"
    })
    void shouldFindEveryStimulusAndNoOther(String what, int rest, int bit, int other, int from, int to, int width)
            throws IOException {
        int[] words = words(rest, bit, width);
        IntStream.range(from, to).forEach(sample -> words[sample] ^= other);

        assertStimuli(words, TriggerBits.AUTOMATIC, STIMULI);
    }

    @Test
    void shouldTakeTheBitAndThePolarityThatAreGiven() throws IOException {
        int[] words = words(0xFFFF, 9, 10);
        IntStream.range(0, SAMPLES).filter(sample -> sample % 170 < 5).forEach(sample -> words[sample] ^= 1);

        assertStimuli(words, new TriggerBits(List.of(9), true), STIMULI);
        assertThatThrownBy(() -> new TriggerBits(List.of(16), false)).isInstanceOf(InputException.class);
    }

    @Test
    void shouldBelieveAKeysBitOnceItPaces() throws IOException {
        assertStimuli(words(0, 12, 2), TriggerBits.AUTOMATIC, STIMULI.subList(3, STIMULI.size()));
    }

    private static int[] words(int rest, int bit, int width) {
        return IntStream.range(0, SAMPLES)
                .map(sample -> STIMULI.stream().anyMatch(at -> sample >= at && sample < at + width) ? 1 << bit : 0)
                .map(pulse -> (AMPLIFIER_STATE | rest) ^ pulse)
                .toArray();
    }

    private void assertStimuli(int[] words, TriggerBits bits, List<Long> expected) throws IOException {
        SourceOptions options = SourceOptions.DEFAULTS.withTriggerBits(bits);
        Path file = new EdfFile(true, RECORDS)
                .signal("II", new int[SAMPLES])
                .signal("Status", words)
                .write(folder.resolve("paced.bdf"));
        assertThat(stimuli(Recordings.open(List.of(file), options))).isEqualTo(expected);

        ByteBuffer sent = ByteBuffer.allocate(6 * SAMPLES).order(ByteOrder.LITTLE_ENDIAN);
        for (int word : words) {
            sent.put(new byte[3]).putShort((short) word).put((byte) (word >> 16));
        }
        StreamLayout layout = new StreamLayout(
                List.of("II", "Last"),
                SampleEncoding.INT24,
                ByteOrder.LITTLE_ENDIAN,
                StreamLayout.ACTIVIEW_GAIN_MV,
                true);
        LiveRecording.Feed feed = new LiveRecording.Feed(
                ByteSource.of("ActiView", new ByteArrayInputStream(sent.array())), layout, Duration.ZERO, notice -> {});
        assertThat(stimuli(LiveRecording.open(feed, options.withRateHz(RATE_HZ))))
                .isEqualTo(expected);
    }

    private static List<Long> stimuli(Recording recording) {
        try (recording) {
            return Stream.generate(new FrameCutter(recording, "paced", "run")::next)
                    .takeWhile(frame -> frame != null)
                    .filter(frame -> frame.getTrigger() == TriggerKind.STIMULUS)
                    .map(frame -> frame.getStartSample() + Math.round(frame.getTriggerOffsetSamples()))
                    .toList();
        }
    }
}
