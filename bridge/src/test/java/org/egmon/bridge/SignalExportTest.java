package org.egmon.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.wfdb.SignalExport;
import org.egmon.bridge.wfdb.WfdbAnnotations;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Position;
import org.egmon.schemas.avro.SampleFormat;
import org.egmon.schemas.avro.TriggerKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignalExportTest {
    private static final double RATE_HZ = 977.5;
    private static final List<Channel> CHANNELS = List.of(
            new Channel("=II", ChannelKind.UNIPOLAR, new Position(1 / 3.0, 2e-12, -5.0)),
            new Channel("his, distal 2", ChannelKind.BIPOLAR, null),
            new Channel("LVP", ChannelKind.AUXILIARY, null, "mmHg"));

    @TempDir
    Path folder;

    @Test
    void shouldGiveSixteenBitFramesBackWithTheirOwnNumbers() throws IOException {
        List<Frame> frames = frames(SampleFormat.INT16, 0);

        assertThat(cut(export(frames))).isEqualTo(frames);
        assertThat(Files.readAllLines(folder.resolve("signal.hea"))).first().isEqualTo("signal 3 977.5 2400");
        ByteBuffer stored = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("signal.dat")));
        assertThat(stored.remaining()).isEqualTo(2400 * 3 * 2);
        assertThat(stored.getShort(2 * (7 * 3 + 1)))
                .isEqualTo(frames.get(0).getSamples().getShort(2 * (330 + 7)));
    }

    @Test
    void shouldGiveFloatsBackToTheLastBit() throws IOException {
        List<Frame> frames = frames(SampleFormat.FLOAT32, 0);

        assertThat(cut(export(frames))).isEqualTo(frames);
    }

    @Test
    void shouldKeepALateStartAndLostFramesAsGaps() throws IOException {
        export(frames(SampleFormat.FLOAT32, 0));
        List<Frame> frames = frames(SampleFormat.INT16, 1000);
        frames.subList(3, 5).clear();

        assertThat(cut(export(frames))).isEqualTo(frames);
        assertThat(Files.readAllLines(folder.resolve("signal.hea")))
                .containsExactly(
                        "signal/5 3 977.5 3400", "signal_0 0", "~ 1000", "signal_1 930", "~ 570", "signal_2 900");
        assertThat(folder.resolve("signal.dat")).doesNotExist();
    }

    @Test
    void shouldKeepMarkersForOtherReadersAndForAPartOfTheRecord() throws IOException {
        Path header = export(frames(SampleFormat.INT16, 0));

        assertThat(WfdbAnnotations.read(folder.resolve("signal.mrk")))
                .containsExactly(new WfdbAnnotations.Annotation(1466, '"', 0, 0, 0, "10 µM"));
        SourceOptions part = SourceOptions.DEFAULTS.withPart(new SourceOptions.Part(1, 2, List.of(), null, null));
        try (Recording recording = Recordings.open(header, part)) {
            List<Frame> found = cut(recording);
            assertThat(found.get(0).getStartSample()).isEqualTo(978);
            assertThat(found).flatExtracting(Frame::getMarkers).containsExactly(new Marker(1.5, "10 µM", true));
            assertThat(recording.info().warnings()).anyMatch(warning -> warning.contains("found afresh"));
        }
    }

    @Test
    void shouldFindBeatsAfreshOnceTheMontageChangesAKind() throws IOException {
        Path header = export(frames(SampleFormat.INT16, 0));
        Path montage = folder.resolve("signal.montage.csv");
        Files.writeString(montage, Files.readString(montage).replace("bipolar", "ignore"));

        assertThat(cut(header)).noneMatch(frame -> frame.getTrigger() == TriggerKind.STIMULUS);
    }

    @Test
    void shouldNameAListOfFramesThatIsCutShort() throws IOException {
        Path header = export(frames(SampleFormat.FLOAT32, 0));
        Path list = folder.resolve("signal.frames");
        Files.write(list, Arrays.copyOf(Files.readAllBytes(list), (int) Files.size(list) / 2));

        assertThatThrownBy(() -> cut(header))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("signal.frames: cannot be read");
    }

    private Path export(List<Frame> frames) throws IOException {
        assertThat(SignalExport.write(frames::forEach, folder)).isEqualTo(frames.size());
        return folder.resolve(SignalExport.HEADER);
    }

    private static List<Frame> cut(Path header) {
        try (Recording recording = Recordings.open(header)) {
            return cut(recording);
        }
    }

    private static List<Frame> cut(Recording recording) {
        FrameCutter cutter = new FrameCutter(recording, recording.info().name(), "run");
        return Stream.generate(cutter::next).takeWhile(Objects::nonNull).toList();
    }

    /** Eight frames of 300 samples, with triggers that no detector would find, and gains that WFDB cannot state. */
    private static List<Frame> frames(SampleFormat format, long firstSample) {
        Random random = new Random(3);
        double[][] signal = new double[3][2400];
        for (double[] row : signal) {
            Arrays.setAll(
                    row, i -> i % 101 == 0 ? Double.NaN : random.nextGaussian() * Math.pow(10, -random.nextInt(9)));
        }
        boolean narrow = format == SampleFormat.INT16;
        List<Frame> frames = new ArrayList<>();
        for (int sequence = 0; sequence < 8; sequence++) {
            int preview = sequence == 7 ? 0 : 30;
            ByteBuffer bytes =
                    ByteBuffer.allocate(3 * (300 + preview) * (narrow ? 2 : 4)).order(ByteOrder.LITTLE_ENDIAN);
            for (double[] row : signal) {
                for (double value : Arrays.copyOfRange(row, 300 * sequence, 300 * sequence + 300 + preview)) {
                    bytes = narrow
                            ? bytes.putShort(Double.isNaN(value) ? Short.MIN_VALUE : (short) (value * 5000))
                            : bytes.putFloat((float) value);
                }
            }
            long start = firstSample + 300L * sequence;
            frames.add(Frame.newBuilder()
                    .setStudy("pig 7/b")
                    .setRunId("run")
                    .setSequence(sequence)
                    .setStartSample(start)
                    .setRateHz(RATE_HZ)
                    .setChannels(CHANNELS)
                    .setTrigger(TriggerKind.STIMULUS)
                    .setTriggerOffsetSamples(19 + random.nextDouble())
                    .setSampleCount(300)
                    .setPreviewSamples(preview)
                    .setFormat(format)
                    .setGainMv(narrow ? List.of(6.4 / 65_535, -0.003, 0.07) : List.of())
                    .setOffsetMv(narrow ? List.of(3.2 / 65_535, 0.0, 81.234) : List.of())
                    .setSamples(ByteBuffer.wrap(bytes.array()))
                    .setMarkers(start == 1200 ? List.of(new Marker(1.5, "10 µM", true)) : List.of())
                    .setLast(sequence == 7)
                    .build());
        }
        return frames;
    }
}
