package org.egmon.bedside.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.bedside.MonitorStatus;
import org.egmon.bedside.PlantedRun;
import org.egmon.schemas.avro.AlarmPriority;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.SampleFormat;
import org.egmon.schemas.avro.StudyState;
import org.egmon.schemas.avro.TriggerKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
    private static final int CHANNELS = 6;

    @TempDir
    Path folder;

    @Test
    void shouldGiveEveryFrameBackBitForBit() throws IOException {
        for (long seed = 0; seed < 12; seed++) {
            List<Frame> frames =
                    frames("r" + seed, seed, 70, seed % 2 == 0 ? SampleFormat.INT16 : SampleFormat.FLOAT32);
            keep(frames);

            assertThat(kept("r" + seed)).as("seed %d", seed).isEqualTo(frames);
        }
    }

    @Test
    void shouldReadSomeChannelsOfAnyFrameAlone() throws IOException {
        List<Frame> frames = frames("r", 1, 140, SampleFormat.FLOAT32);
        keep(frames);

        try (FrameReader reader = new FrameReader(run("r").framesFile())) {
            for (int position : new int[] {139, 0, 64, 63, 65, 7}) {
                ByteBuffer whole = frames.get(position).getSamples();
                int length = whole.remaining() / CHANNELS;
                assertThat(reader.frame(position, new int[] {4}).getSamples())
                        .isEqualTo(whole.slice(4 * length, length));
            }
        }
    }

    @Test
    void shouldLoseNothingAndDoubleNothingWhereverAWriteIsCutOff() throws IOException {
        Random random = new Random(5);
        for (int trial = 0; trial < 25; trial++) {
            String id = "r" + trial;
            List<Frame> frames = frames(id, trial, 80, SampleFormat.INT16);
            int durable = 1 + random.nextInt(70);
            keep(frames.subList(0, durable));
            Path data = run(id).framesFile();
            Path index = LogReader.indexOf(data);
            byte[] durableIndex = Files.readAllBytes(index);
            long durableBytes = Files.size(data);
            keep(frames);
            try (RandomAccessFile file = new RandomAccessFile(index.toFile(), "rw")) {
                file.write(durableIndex);
            }
            tear(index, durableIndex.length, random);
            tear(data, durableBytes, random);

            keep(frames.subList(random.nextInt(durable + 1), frames.size()));

            assertThat(kept(id)).as("trial %d", trial).isEqualTo(frames);
        }
    }

    @Test
    void shouldNameTheFileAndThePlaceOfDamage() throws IOException {
        keep(frames("r", 2, 20, SampleFormat.INT16));
        byte[] bytes = Files.readAllBytes(run("r").framesFile());
        bytes[bytes.length / 2] ^= 1;
        Files.write(run("r").framesFile(), bytes);

        assertThatThrownBy(() -> kept("r")).hasMessageContaining("frames is damaged near");
    }

    @Test
    void shouldPassOverFramesThatTheAnalysisRefuses() throws IOException {
        List<Frame> frames = frames("r", 3, 4, SampleFormat.INT16);
        Frame otherRate = Frame.newBuilder(frames.get(2)).setRateHz(250).build();
        Frame afterTheEnd = Frame.newBuilder(frames.get(3))
                .setSequence(9)
                .setStartSample(99_999)
                .build();

        keep(List.of(
                frames.get(0), frames.get(1), frames.get(0), otherRate, frames.get(2), frames.get(3), afterTheEnd));

        assertThat(kept("r")).isEqualTo(frames);
    }

    @Test
    void shouldEraseTheRunsThatADeletionMeantAndNoLaterOne() throws IOException {
        Result deletion = new PlantedRun("../pig", "second").command();
        deletion.setState(StudyState.DELETED);
        Archive archive = new Archive(folder);
        try (Keeper keeper = new Keeper(archive)) {
            keeper.keep(new PlantedRun("../pig", "first").beat(200), 1);
            keeper.keep(new PlantedRun("../pig", "second").beat(200), 2);
            keeper.keep(frames("third", 0, 1, SampleFormat.INT16).get(0));
            keeper.keep(deletion, 3);
            keeper.keep(frames("second", 0, 1, SampleFormat.INT16).get(0));
            keeper.keep(new PlantedRun("../pig", "third").beat(200), 4);
            keeper.keep(deletion, 3);
        }

        assertThat(new Archive(folder).runs()).extracting(KeptRun::run).containsExactly("third");
        assertThat(kept("third")).hasSize(1);
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(file -> file.endsWith("frames"))).hasSize(1);
        }
    }

    @Test
    void shouldWarnAWorkingDayBeforeTheRoomRunsOut() {
        long gb = 1L << 30;
        double gbPerHour = gb / 3600.0;
        Room room = new Room(20 * gb, gb);

        assertThat(room.storage(11 * gb, 100 * gb, gbPerHour, null).alarm()).isNull();
        MonitorStatus.Storage limited = room.storage(13 * gb, 100 * gb, gbPerHour, null);
        assertThat(limited.hoursLeft()).isCloseTo(7, within(1e-6));
        assertThat(limited.alarm().priority()).isEqualTo(AlarmPriority.MEDIUM);
        assertThat(limited.alarm().message()).contains("--keep-gb");
        assertThat(room.storage(0, 2 * gb, 0, null).alarm().message()).contains("is full", "free some of the disk");
        assertThat(new Room(0, gb).storage(0, 2 * gb, gbPerHour, null).alarm()).isNull();
    }

    /** Leaves what is durable, and of the rest what a kill or a power cut might: a part of it, or a hole. */
    private static void tear(Path file, long durableBytes, Random random) throws IOException {
        try (RandomAccessFile torn = new RandomAccessFile(file.toFile(), "rw")) {
            long at = durableBytes + random.nextLong(torn.length() - durableBytes + 1);
            if (random.nextBoolean()) {
                torn.setLength(at);
            } else {
                torn.seek(at);
                torn.write(new byte[(int) Math.min(512, torn.length() - at)]);
            }
        }
    }

    private void keep(List<Frame> frames) throws IOException {
        try (Keeper keeper = new Keeper(new Archive(folder))) {
            for (Frame frame : frames) {
                keeper.keep(frame);
            }
        }
    }

    private KeptRun run(String id) {
        return new Archive(folder).run("../pig", id).orElseThrow();
    }

    private List<Frame> kept(String id) {
        List<Frame> frames = new ArrayList<>();
        run(id).frames(Long.MAX_VALUE, frames::add);
        return frames;
    }

    /** Frames of every length, whose previews mostly repeat the next frame's start. */
    private static List<Frame> frames(String run, long seed, int count, SampleFormat format) {
        Random random = new Random(seed);
        int[][] signal = new int[CHANNELS][(count + 1) * 200];
        for (int c = 0; c < CHANNELS; c++) {
            for (int i = 0; i < signal[c].length; i++) {
                signal[c][i] = sample(c, i, format, random);
            }
        }
        List<Frame> frames = new ArrayList<>();
        int start = 0;
        for (int sequence = 0; sequence < count; sequence++) {
            int own = 1 + random.nextInt(random.nextBoolean() ? 4 : 190);
            int preview = random.nextInt(40);
            boolean narrow = format == SampleFormat.INT16;
            ByteBuffer bytes = ByteBuffer.allocate(CHANNELS * (own + preview) * (narrow ? 2 : 4))
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (int[] row : signal) {
                for (int i = start; i < start + own + preview; i++) {
                    bytes = narrow ? bytes.putShort((short) row[i]) : bytes.putInt(row[i]);
                }
            }
            frames.add(Frame.newBuilder()
                    .setStudy("../pig")
                    .setRunId(run)
                    .setSequence(sequence)
                    .setStartSample(start)
                    .setRateHz(500)
                    .setChannels(IntStream.range(0, CHANNELS)
                            .mapToObj(c -> new Channel("E" + c, ChannelKind.UNIPOLAR, null))
                            .toList())
                    .setTrigger(TriggerKind.NONE)
                    .setSampleCount(own)
                    .setPreviewSamples(preview)
                    .setFormat(format)
                    .setGainMv(narrow ? Collections.nCopies(CHANNELS, 0.001) : List.of())
                    .setSamples(ByteBuffer.wrap(bytes.array()))
                    .setMarkers(sequence % 9 == 0 ? List.of(new Marker(start / 500.0, "drug", true)) : List.of())
                    .setLast(sequence == count - 1)
                    .build());
            start += own + (random.nextInt(10) == 0 ? 5 : 0);
        }
        return frames;
    }

    /** By channel: any bits, a constant, a wave, a wave with dropouts, a coarse wave, and the extremes. */
    private static int sample(int channel, int i, SampleFormat format, Random random) {
        int wave = (int) (3000 * Math.sin(i / 20.0)) + random.nextInt(9);
        if (format == SampleFormat.INT16) {
            return switch (channel) {
                case 0 -> random.nextInt();
                case 1 -> -7;
                case 2 -> wave;
                case 3 -> random.nextInt(30) == 0 ? Short.MIN_VALUE : wave;
                case 4 -> wave / 16 * 16 + 3;
                default -> random.nextBoolean() ? Short.MIN_VALUE : Short.MAX_VALUE;
            };
        }
        float[] extremes = {
            -0f, 0f, Float.MIN_VALUE, Float.MAX_VALUE, -Float.MAX_VALUE, Float.NEGATIVE_INFINITY, Float.NaN
        };
        return switch (channel) {
            case 0 -> random.nextInt();
            case 1 -> Float.floatToRawIntBits(Float.NaN);
            case 2 -> Float.floatToRawIntBits(wave / 1000f);
            case 3 -> Float.floatToRawIntBits(random.nextInt(30) == 0 ? Float.NaN : (float) (wave * 0.00973641 - 4.3));
            case 4 -> Float.floatToRawIntBits((float) random.nextGaussian());
            default -> Float.floatToRawIntBits(extremes[random.nextInt(extremes.length)]);
        };
    }
}
