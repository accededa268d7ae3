package org.egmon.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Position;
import org.egmon.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that the makers' programs wrote, and rebuilt ones for what those lack. */
class NativeFormatsTest {
    @TempDir
    Path folder;

    private static Path real(String name) {
        return SharedData.path("lab-formats/" + name);
    }

    /** The values are those that Neo 0.11 reads. */
    @ParameterizedTest
    @CsvSource({
        "130618-1-12.abf, 50000, 150000, -190.83288, -196.77686",
        "18702001-step.abf, 20000, 60000, -30.273436, -10.864257",
        "19114000.abf, 20000, 1200000, -34.179686, -26.245116"
    })
    void shouldReadAbfAsNeoDoes(String name, int rateHz, int samples, float thousandth, float last) {
        Read read = Read.of(real("abf/" + name));
        assertThat(read.info().rateHz()).isEqualTo(rateHz);
        assertThat(read.length()).isEqualTo(samples);
        assertThat(new float[] {read.samples()[0][1000], read.samples()[0][samples - 1]})
                .containsExactly(new float[] {thousandth, last}, within(1e-4f));
    }

    @Test
    void shouldReadAbfAsClampfitExportsIt() {
        Read binary = Read.of(real("abf/18702001-step.abf"));
        Read text = Read.of(real("abf/18702001-step.atf"));
        assertThat(binary.info().channels())
                .extracting(SourceChannel::label, SourceChannel::unit)
                .containsExactly(tuple("IN 0", "pA"), tuple("IN 1", "A"));
        for (String label : text.labels()) {
            assertThat(binary.channel(label)).containsExactly(text.channel(label), within(1e-3f));
        }
    }

    /** Version 1, with two sweeps of 100 samples that start a second apart, and a tag. Times count in 10 microseconds. */
    static byte[] abf() {
        ByteBuffer bytes = ByteBuffer.allocate(3584)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("ABF ".getBytes(StandardCharsets.US_ASCII));
        bytes.putShort(8, (short) 5)
                .putInt(10, 200)
                .putInt(40, 4)
                .putInt(44, 6)
                .putInt(48, 1)
                .putInt(92, 5)
                .putInt(96, 2);
        bytes.putShort(120, (short) 1)
                .putFloat(122, 1000)
                .putFloat(130, 10)
                .putInt(138, 100)
                .putFloat(244, 10)
                .putInt(252, 1000);
        bytes.putFloat(730, 1).putFloat(922, 2).putFloat(1050, 1).put(602, new byte[] {'m', 'V'});
        IntStream.range(0, 200).forEach(i -> bytes.putShort(2048 + 2 * i, (short) i));
        bytes.putInt(2564, 100).putInt(2568, 100_000).putInt(2572, 100);
        return bytes.putInt(3072, 105_000)
                .put(3076, "drug on".getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    @Test
    void shouldPlaceAbfSweepsAndTags() throws IOException {
        Read read = Read.of(Files.write(folder.resolve("r.abf"), abf()));
        assertThat(Arrays.copyOfRange(read.samples()[0], 99, 1001))
                .startsWith(0.495f, Float.NaN)
                .endsWith(Float.NaN, 0.5f);
        assertThat(read.markers())
                .extracting(Marker::getTimeS, Marker::getName)
                .containsExactly(tuple(1.05, "drug on"));
    }

    /** One recording that AcqKnowledge saved three ways: interleaved in either byte order, and channel by channel. */
    @ParameterizedTest
    @CsvSource({"1, 1000, 61893", "2, 3.90625, 241", "3, 2000, 123787"})
    void shouldReadTheSameAcqChannelHoweverItWasSaved(String channel, double rateHz, int samples) {
        Read packed = Read.of(real("acq/nojournal-5.0.1-c.acq"), Read.only(channel));
        assertThat(packed.info().rateHz()).isEqualTo(rateHz);
        assertThat(packed.samples()[0])
                .hasSize(samples)
                .isEqualTo(Read.of(real("acq/nojournal-5.0.1.acq"), Read.only(channel))
                        .samples()[0]);
        int sure = (int) (61.696 * rateHz);
        float[] old =
                Read.of(real("acq/nojournal-3.8.1.acq"), Read.only(channel)).samples()[0];
        assertThat(Arrays.copyOf(old, sure)).isEqualTo(Arrays.copyOf(packed.samples()[0], sure));
        assertThat(IntStream.range(sure, samples)).allMatch(i -> Float.isNaN(old[i]));
    }

    @Test
    void shouldReadAcqChannelsOfDifferentRatesTogether() {
        Read read = Read.of(real("acq/nojournal-5.0.1.acq"));
        assertThat(read.kinds()).containsExactly(ChannelKind.SURFACE, ChannelKind.AUXILIARY, ChannelKind.AUXILIARY);
        assertThat(read.samples()[0]).startsWith(0x165c / 16384f, (0x165c + 0x15a7) / 32768f, 0x15a7 / 16384f);
        assertThat(Read.of(real("acq/r42_test.acq")).markers())
                .extracting(Marker::getTimeS, Marker::getName)
                .containsExactly(tuple(3.881, "Segment 2"));
    }

    /** The value is the one that h5py reads, times the file's conversion factor. */
    @Test
    void shouldReadTheRawStreamOfAnArrayUnlessAnotherIsNamed() {
        Path file = real("mcs/standard-500hz.h5");
        Read raw = Read.of(file);
        assertThat(raw.samples()).hasDimensions(8, 9800);
        assertThat(raw.channel("E3")[5000]).isCloseTo(-2.67029f, within(1e-5f));
        assertThat(Read.of(file, SourceOptions.DEFAULTS.withStreams(List.of("filter")))
                        .samples())
                .hasDimensions(8, 9850);
    }

    /**
     * Written with h5py as a 60MEA200/30iR at 1 kHz, with a pause from 0.1 to 0.5 s. Row r of the data, which is not in the
     * channels' order, holds 1000 r + sample in steps of 0.5 uV.
     */
    static byte[] mea60() throws IOException {
        try (InputStream in = Objects.requireNonNull(NativeFormatsTest.class.getResourceAsStream("mea60.h5"))) {
            return in.readAllBytes();
        }
    }

    @Test
    void shouldPlaceTheElectrodesOfAnArrayByItsName() throws IOException {
        Read read = Read.of(Files.write(folder.resolve("r.h5"), mea60()));
        assertThat(read.info().channels().get(1).channel())
                .isEqualTo(new Channel("12", ChannelKind.UNIPOLAR, new Position(0.0, 0.2, 0.0)));
        assertThat(read.kinds()).endsWith(ChannelKind.IGNORE);
        assertThat(Arrays.copyOfRange(read.channel("47"), 499, 501)).containsExactly(Float.NaN, 1.05f);
        assertThat(read.markers())
                .extracting(Marker::getTimeS, Marker::getName)
                .containsExactly(tuple(0.55, "drug on"));
    }

    /** The first marker's stamp is 0.1 s after the first sample's, but only the signal's clock is 0.1 s ahead. */
    @Test
    void shouldApplyTheClockOffsetsOfXdf() {
        Read read = Read.of(real("xdf/minimal.xdf"));
        assertThat(read.samples()[0]).containsExactly(192, 12, 13, 14, 15, 12, 13, 14, 15);
        assertThat(read.markers().get(1)).isEqualTo(new Marker(0.2, "Hello", false));
    }

    /** On the recorder's clock the signal runs from 810.1 to 948.2 s and from 1221.8 s on, and the last marker is at 1380.8 s. */
    @Test
    void shouldFollowAnXdfSenderWhoseClockWasReset() {
        Read read = Read.of(real("xdf/clock_resets.xdf"));
        double rateHz = read.info().rateHz();
        int[] blank = IntStream.range(0, read.length())
                .filter(i -> Float.isNaN(read.samples()[0][i]))
                .toArray();
        assertThat(read.length() - blank.length).isEqualTo(27_815);
        assertThat(blank[0] / rateHz).isCloseTo(138.1, within(0.5));
        assertThat(blank[blank.length - 1] / rateHz).isCloseTo(411.7, within(0.5));
        assertThat(blank[blank.length - 1] - blank[0]).isEqualTo(blank.length - 1);
        assertThat(read.markers()).hasSize(175);
        assertThat(read.length() / rateHz - read.markers().get(174).getTimeS()).isCloseTo(2.27, within(0.05));
        assertThat(Read.of(real("xdf/empty_streams.xdf")).length()).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({
        "a.adicht, x, LabChart Text",
        "a.smr, x, Export As",
        "a.SMRX, x, Export As",
        "a.mcd, x, DataManager",
        "a, MCSSTRM, DataManager",
        "a.dcm, x, DICOM",
        "a.xml, '<?xml version=\"1.0\"?><RestingECG>', MUSE"
    })
    void shouldSayWhichExportOfAForeignFormatIsRead(String name, String start, String advice) throws IOException {
        Path file = Files.writeString(folder.resolve(name), start + "\n1,2\n3,4\n5,6\n");
        assertThatThrownBy(() -> Read.of(file))
                .hasMessageStartingWith(name + ": egmon does not read")
                .hasMessageContaining(advice);
    }

    @Test
    void shouldPassOverTheListsAndBackupsOfADatabase() throws IOException {
        Path record = SavedAs.WFDB_16.write(Signals.made(100), folder);
        Files.copy(record, folder.resolve("run.hea-"));
        Files.writeString(folder.resolve("RECORDS"), "418\n419\n420\n421\n");
        assertThat(Recordings.studiesIn(folder)).containsExactly(record);
    }
}
