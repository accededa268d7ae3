package org.egmon.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.egmon.bridge.inspect.Description;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.Siblings;
import org.egmon.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/**
 * Laboratory files that are cut or changed at random are read, or refused in one line, by a process with a small heap.
 * {@code -Degmon.tries=N} runs more cases from the same seed.
 */
class SmallHeapTest {
    private static final int TRIES = Integer.getInteger("egmon.tries", 25);
    private static final long SEED = 20_250_117;

    @TempDir
    Path folder;

    @Test
    void shouldReadOrRefuseDamagedLaboratoryFiles() throws IOException, InterruptedException {
        for (String name : List.of(
                "abf/18702001-step.abf",
                "acq/r42_test.acq",
                "acq/nojournal-5.0.1-c.acq",
                "xdf/minimal.xdf",
                "xdf/empty_streams.xdf")) {
            Path file = SharedData.path("lab-formats/" + name);
            Files.write(folder.resolve(file.getFileName()), Files.readAllBytes(file));
        }
        Files.write(folder.resolve("sweeps.abf"), NativeFormatsTest.abf());
        Files.write(folder.resolve("mea.h5"), NativeFormatsTest.mea60());
        Files.write(folder.resolve("level4.mat"), MatExportsTest.level4(ByteOrder.LITTLE_ENDIAN));
        List<MatFile> exports = MatExportsTest.exports().toList();
        for (int i = 0; i < exports.size(); i++) {
            try (Sink sink = Sinks.newStreamingFile(folder.resolve(i + ".mat").toFile())) {
                Mat5.newWriter(sink).setDeflateLevel(0).writeMat(exports.get(i));
            }
        }
        List<String> texts = List.of(
                TextExports.labChart() + TextExports.labChart(),
                TextExports.biopac(),
                TextExports.spike2(),
                TextExports.atf("0,500"),
                TextExports.enSite(),
                TextExports.openSignals());
        for (int i = 0; i < texts.size(); i++) {
            Files.writeString(folder.resolve(i + ".txt"), texts.get(i));
        }
        Path log = folder.resolve(".log");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Degmon.tries=" + TRIES,
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeapTest.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean ended = child.waitFor(5, TimeUnit.MINUTES);
            assertThat(ended && child.exitValue() == 0)
                    .as(Files.readString(log))
                    .isTrue();
        } finally {
            child.destroyForcibly();
        }
    }

    /** Damages each file of a folder. The intact files must read, and some damage to each must be refused. */
    public static void main(String[] arguments) throws IOException {
        for (Path file : Siblings.list(Path.of(arguments[0]))) {
            readAll(file);
            String intact = Files.readString(file, StandardCharsets.ISO_8859_1);
            SplittableRandom random = new SplittableRandom(SEED);
            int refused = 0;
            for (int attempt = 0; attempt < TRIES; attempt++) {
                // A large file is nearly all samples, so every other case keeps to its headers.
                int head = attempt % 2 == 0 ? intact.length() : Math.min(intact.length(), 1 << 7 + attempt / 2 % 7);
                String damaged = attempt == 0
                        ? intact.substring(0, 30)
                        : DamagedFilesTest.damaged(intact.substring(0, head), random) + intact.substring(head);
                Files.writeString(file, damaged, StandardCharsets.ISO_8859_1);
                refused +=
                        DamagedFilesTest.isRefused(() -> readAll(file), "case " + attempt + ", " + file.getFileName())
                                ? 1
                                : 0;
            }
            assertThat(refused).as("refusals of %s", file.getFileName()).isPositive();
        }
    }

    private static void readAll(Path file) {
        try (Recording recording = Recordings.open(file)) {
            new Description(recording, 0).print(new PrintWriter(new StringWriter()));
        }
    }
}
