package org.egmon.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.avro.Marker;
import org.egmon.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;

/** MATLAB files as the programs of laboratories write them. Rebuilt from descriptions and other readers. */
class MatExportsTest {
    private static final Signals SIGNALS = Signals.made(300);

    @TempDir
    Path folder;

    static Stream<MatFile> exports() {
        MatFile spike2 = Mat5.newMatFile();
        MatFile structs = Mat5.newMatFile().addArray("fs", Mat5.newScalar(1000));
        for (int c = 0; c < 3; c++) {
            int channel = c;
            Matrix integers = Mat5.newMatrix(300, 1, MatlabType.Int16);
            IntStream.range(0, 300).forEach(i -> integers.setLong(i, SIGNALS.steps()[channel][i]));
            spike2.addArray(
                    "run_Ch" + (8 + c),
                    Mat5.newStruct()
                            .set("title", Mat5.newString(SIGNALS.labels().get(c)))
                            .set("units", Mat5.newString("uV"))
                            .set("interval", Mat5.newScalar(0.001))
                            .set("scale", Mat5.newScalar(0.5))
                            .set("offset", Mat5.newScalar(0))
                            .set("start", Mat5.newScalar(12))
                            .set("values", c == 0 ? integers : matrix(300, 1, i -> 1000 * SIGNALS.mv(channel, i))));
            structs.addArray(
                    SIGNALS.labels().get(c),
                    Mat5.newStruct()
                            .set("unit", Mat5.newString("V"))
                            .set("data", matrix(300, 1, i -> SIGNALS.mv(channel, i) / 1000)));
        }
        Supplier<Matrix> volts = () -> matrix(300, 3, i -> SIGNALS.mv(i / 300, i % 300) / 1000);
        return Stream.of(
                labChart(1),
                spike2,
                structs,
                Mat5.newMatFile()
                        .addArray("data_block1", matrix(3, 300, i -> SIGNALS.mv(i % 3, i / 3) / 1000))
                        .addArray("ticktimes_block1", matrix(1, 300, i -> i / 1000.0))
                        .addArray("titles_block1", rows("I", "II", "V1"))
                        .addArray("units_block1", rows("V", "V", "V")),
                Mat5.newMatFile()
                        .addArray("data", volts.get())
                        .addArray("labels", rows("I", "II", "V1"))
                        .addArray("units", rows("Volts", "Volts", "Volts"))
                        .addArray("isi", Mat5.newScalar(1))
                        .addArray("isi_units", rows("ms")),
                Mat5.newMatFile()
                        .addArray("x", volts.get())
                        .addArray("labels", rows("I (V)", "II (V)", "V1 (V)"))
                        .addArray("time", matrix(300, 1, i -> Math.floor(i / 4.0) * 0.004)));
    }

    /** Blocks start two seconds apart. */
    static MatFile labChart(int blocks) {
        return Mat5.newMatFile()
                .addArray("data", matrix(1, 900 * blocks, i -> SIGNALS.mv(i / 300 % 3, i % 300) / 1000))
                .addArray("datastart", matrix(3, blocks, i -> 300 * i + 1))
                .addArray("dataend", matrix(3, blocks, i -> 300 * i + 300))
                .addArray("samplerate", matrix(3, blocks, i -> 1000))
                .addArray("tickrate", matrix(blocks, 1, i -> 1000))
                .addArray("blocktimes", matrix(1, blocks, i -> 738_000.4 + i * 2.0 / 86_400))
                .addArray("titles", rows("I", "II", "V1"))
                .addArray("unittext", rows("mmHg", "V"))
                .addArray("unittextmap", matrix(3, blocks, i -> 2))
                .addArray("com", matrix(1, 5, i -> new double[] {-1, blocks, 50, 1, 2}[i]))
                .addArray("comtext", rows("start", "drug on"));
    }

    @ParameterizedTest
    @MethodSource("exports")
    void shouldObeyTheRateUnitsAndNamesThatAnExportStates(MatFile export) throws IOException {
        Read read = Read.of(save(export));
        SIGNALS.assertIn(read);
        assertThat(read.labels()).isEqualTo(SIGNALS.labels());
    }

    @Test
    void shouldPlaceLabChartsBlocksAndComments() throws IOException {
        Read read = Read.of(save(labChart(2)));
        assertThat(read.channel("V1")[1999]).isNaN();
        assertThat(read.channel("V1")[2007]).isEqualTo((float) SIGNALS.mv(2, 7));
        assertThat(read.markers())
                .extracting(Marker::getTimeS, Marker::getName)
                .containsExactly(tuple(2.05, "drug on"));
    }

    @Test
    void shouldKeepAGapInAVectorOfTimes() throws IOException {
        Read read = Read.of(save(Mat5.newMatFile()
                .addArray("ecg", matrix(300, 1, i -> i % 7))
                .addArray("t_ms", matrix(300, 1, i -> i < 100 ? 2 * i : 2 * i + 100))));
        assertThat(read.info().rateHz()).isEqualTo(500);
        assertThat(Arrays.copyOfRange(read.samples()[0], 99, 151))
                .startsWith(1, Float.NaN)
                .endsWith(Float.NaN, 2);
    }

    @Test
    void shouldRefuseAnOpenEpCaseByName() throws IOException {
        Path file = save(Mat5.newMatFile()
                .addArray(
                        "userdata",
                        Mat5.newStruct().set("electric", Mat5.newStruct().set("egm", matrix(3, 99, i -> i)))));
        assertThatThrownBy(() -> Read.of(file)).hasMessageContaining("OpenEP");
    }

    /** The values are those that SciPy's loadmat reads. */
    @Test
    void shouldReadWhatPhysioNetExports() {
        Path cu01 = SharedData.path("lab-formats/mat/cu01m.mat");
        assertThatThrownBy(() -> Read.of(cu01)).hasMessageContainingAll("cu01m.hea", "--rate");
        assertThat(Read.of(cu01, SourceOptions.DEFAULTS.withRateHz(250)).samples()[0])
                .hasSize(127_232)
                .startsWith(-109, -123, -119);
    }

    @Test
    void shouldReadLevel4InEitherByteOrder() throws IOException {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            SIGNALS.assertIn(Read.of(Files.write(folder.resolve("r.mat"), level4(order))));
        }
    }

    static byte[] level4(ByteOrder order) {
        int machine = order == ByteOrder.BIG_ENDIAN ? 1000 : 0;
        ByteBuffer bytes = ByteBuffer.allocate(22 + 900 * 8 + 23 + 2).order(order);
        bytes.putInt(machine).putInt(300).putInt(3).putInt(0).putInt(2).put(new byte[] {'x', 0});
        IntStream.range(0, 900).forEach(i -> bytes.putDouble(SIGNALS.mv(i / 300, i % 300)));
        return bytes.putInt(machine + 30)
                .putInt(1)
                .putInt(1)
                .putInt(0)
                .putInt(3)
                .put(new byte[] {'f', 's', 0})
                .putShort((short) 1000)
                .array();
    }

    private static Matrix matrix(int rows, int columns, IntToDoubleFunction value) {
        Matrix matrix = Mat5.newMatrix(rows, columns);
        IntStream.range(0, rows * columns).forEach(i -> matrix.setDouble(i, value.applyAsDouble(i)));
        return matrix;
    }

    private static Char rows(String... texts) {
        Char rows = Mat5.newChar(texts.length, 8);
        IntStream.range(0, 8 * texts.length)
                .forEach(i -> rows.setChar(
                        i / 8, i % 8, "%-8s".formatted(texts[i / 8]).charAt(i % 8)));
        return rows;
    }

    private Path save(MatFile mat) throws IOException {
        Mat5.writeToFile(mat, folder.resolve("r.mat").toFile());
        return folder.resolve("r.mat");
    }
}
