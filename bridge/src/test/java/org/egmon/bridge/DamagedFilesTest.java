package org.egmon.bridge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.geometry.Geometry;
import org.egmon.bridge.montage.Montage;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.Siblings;
import org.egmon.bridge.wfdb.WfdbAnnotations;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.InputException;
import org.egmon.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The property that every parser has: a file that is cut or changed at random gives a result, or an error of one line
 * that names a file. {@code -Degmon.tries=N} runs more cases from the same seed.
 */
class DamagedFilesTest {
    private static final int TRIES = Integer.getInteger("egmon.tries", 40);
    private static final long SEED = 20_240_501;
    private static final Duration HANG = Duration.ofMinutes(2);
    private static final List<String> WORDS = List.of(
            "0",
            "-1",
            "99999999",
            "2147483648",
            "1e308",
            "1e-308",
            "NaN",
            " ",
            "\n",
            "\"",
            ",",
            ";",
            "\t",
            "/",
            "~",
            "#",
            "x9",
            ":9",
            "+9",
            "(",
            "\0",
            "\u00ff\u00ff\u00ff\u007f");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void shouldReadOrRefuseADamagedRecording(SavedAs format) throws IOException {
        Path file = format.write(
                Signals.made(format == SavedAs.TIFF ? 10 : format == SavedAs.EDF_PLUS ? 300 : 100), folder);
        holds(() -> readAll(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"binformats", "flacformats"})
    void shouldReadOrRefuseADamagedRecordOfEveryStorageFormat(String record) throws IOException {
        for (Path file : Siblings.list(SharedData.path("wfdb-formats"))) {
            if (Siblings.stemOf(file).equals(record)) {
                Files.write(folder.resolve(file.getFileName()), Files.readAllBytes(file));
            }
        }
        holds(() -> readAll(folder.resolve(record + ".hea")));
    }

    @Test
    void shouldReadOrRefuseADamagedCompressedMatlabFile() throws IOException {
        Path file = Files.write(folder.resolve("run.mat"), MatTest.utah73());
        holds(() -> readAll(file));
    }

    @Test
    void shouldReadOrRefuseADamagedFolderOfImages() throws IOException {
        for (int frame = 0; frame < 4; frame++) {
            ImageIO.write(
                    new BufferedImage(3, 2, BufferedImage.TYPE_USHORT_GRAY),
                    "png",
                    folder.resolve(frame + ".png").toFile());
        }
        holds(() -> readAll(folder));
    }

    @Test
    void shouldReadOrRefuseADamagedMontage() throws IOException {
        Path file = Files.writeString(
                folder.resolve("m.csv"),
                "Sock 3\nlabel,kind,x (cm),y,z\nI,surface,,,\n\"a,b\",unipolar,1.5,2,-3\nStim,trigger,,,\n");
        holds(() -> Montage.read(file));
    }

    @Test
    void shouldReadOrRefuseADamagedGeometry() throws IOException {
        Path file = Files.writeString(folder.resolve("g.pts"), "0 0 0\n1.5 0 0\n0 1 0\n1 1 -2\n");
        Files.writeString(folder.resolve("g.fac"), "1 2 3\n2 3 4\n");
        Files.writeString(folder.resolve("g.leadlinks"), "2 leads\n1 4\n2 1\n");
        holds(() -> Geometry.read(file));
    }

    @Test
    void shouldReadOrRefuseDamagedAnnotations() throws IOException {
        Path file = Files.write(
                folder.resolve("100.atr"), Arrays.copyOf(Files.readAllBytes(SharedData.path("mitdb/100.atr")), 200));
        holds(() -> WfdbAnnotations.read(file, 360));
    }

    private static void readAll(Path file) {
        try (Recording recording = Recordings.open(file)) {
            FrameCutter cutter = new FrameCutter(recording, "study", "run");
            Stream.generate(cutter::next).takeWhile(Objects::nonNull).forEach(FrameLimits::check);
        }
    }

    /** Damages one of the folder's files at a time. The intact files must read, and some damage must be refused. */
    private void holds(Runnable reading) throws IOException {
        reading.run();
        List<Path> files = Siblings.list(folder);
        SplittableRandom random = new SplittableRandom(SEED);
        int refused = 0;
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Path victim = files.get(random.nextInt(files.size()));
            byte[] intact = Files.readAllBytes(victim);
            Files.write(victim, damaged(new String(intact, ISO_8859_1), random).getBytes(ISO_8859_1));
            String place = "case " + attempt + ", " + victim.getFileName();
            refused += assertTimeoutPreemptively(HANG, () -> isRefused(reading, place), place) ? 1 : 0;
            Files.write(victim, intact);
        }
        assertThat(refused).isPositive();
    }

    static boolean isRefused(Runnable reading, String place) {
        try {
            reading.run();
            return false;
        } catch (InputException e) {
            assertThat(e.getMessage())
                    .as(place)
                    .matches("[^\\n]+: [^\\n]+")
                    .doesNotContain("Exception", "java.", ": null", Signals.PATIENT);
            return true;
        } catch (RuntimeException e) {
            throw new AssertionError(place, e);
        }
    }

    static String damaged(String intact, SplittableRandom random) {
        StringBuilder bytes = new StringBuilder(intact);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !bytes.isEmpty(); edits--) {
            // Most edits fall near the start, where the structure is.
            int at = (int) (bytes.length() * Math.pow(random.nextDouble(), 2));
            String word = WORDS.get(random.nextInt(WORDS.size()));
            switch (random.nextInt(6)) {
                case 0 -> bytes.setLength(at);
                case 1 -> bytes.setCharAt(at, (char) random.nextInt(256));
                case 2 -> bytes.setCharAt(at, (char) (bytes.charAt(at) ^ 1 << random.nextInt(8)));
                case 3 -> bytes.replace(at, at + word.length(), word);
                case 4 -> bytes.insert(at, word);
                default -> bytes.delete(at, at + 1 + random.nextInt(12));
            }
        }
        return bytes.toString();
    }
}
