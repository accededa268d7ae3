package org.egmon.bridge.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.testkit.Child;
import org.egmon.testkit.Programs;
import org.egmon.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real outlets and inlets, in a process whose network has only loopback, and whose liblsl asks only this machine. */
class LslTest {
    private static final String LOOPBACK_ONLY = """
            [ports]
            IPv6 = disable
            [multicast]
            ResolveScope = machine
            MachineAddresses = {127.0.0.1}
            [lab]
            KnownPeers = {127.0.0.1}
            [log]
            level = -2
            """;
    private static final int RATE_HZ = 500;

    @TempDir
    Path folder;

    @Test
    void shouldTakeAStreamWithItsEventsThroughADropoutAndARestart() throws IOException {
        String library = System.getenv(Liblsl.VARIABLE);
        Project.need(library != null, "the library that " + Liblsl.VARIABLE + " names");
        run(Objects.requireNonNull(library), "study").succeeded();
    }

    @Test
    void shouldSayHowToInstallTheLibrary() throws IOException {
        assertThat(run(folder.resolve("none.so").toString(), "list").err())
                .contains("InputException", "conda-forge liblsl", Liblsl.VARIABLE);
    }

    private Child.Outcome run(String library, String scene) throws IOException {
        ProcessBuilder process = new ProcessBuilder(
                Programs.find("unshare").toString(),
                "--map-root-user",
                "--net",
                "sh",
                "-c",
                "ip link set lo up && exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                LslTest.class.getName(),
                scene);
        process.environment().put(Liblsl.VARIABLE, library);
        Path runtime = Path.of(library).resolveSibling("libstdc++.so.6");
        if (Files.exists(runtime)) {
            // As the launcher does.
            process.environment().put("LD_PRELOAD", runtime.toString());
        }
        process.environment()
                .put(
                        "LSLAPICFG",
                        Files.writeString(folder.resolve("lsl_api.cfg"), LOOPBACK_ONLY)
                                .toString());
        process.environment().merge("PATH", ":/usr/sbin:/sbin", String::concat);
        try (Child child = Child.start(process)) {
            return child.await();
        }
    }

    public static void main(String[] scene) throws InterruptedException {
        if (scene[0].equals("list")) {
            LslRecording.list(new PrintWriter(new StringWriter()));
            return;
        }
        try (Outlet notes = new Outlet("Notes", "n", 0);
                Outlet pacer = new Outlet("Pacer", "p", 0)) {
            study(notes, pacer);
        }
    }

    /** Sample i holds i in both channels. Samples 1000 to 1249 are never sent, and the sender is away from 1500 to 2499. */
    private static void study(Outlet notes, Outlet pacer) throws InterruptedException {
        Outlet amplifier = new Outlet("Amp", "a", RATE_HZ, "II microvolts", "LVP mmHg");
        StringWriter listed = new StringWriter();
        LslRecording.list(new PrintWriter(listed));
        assertThat(listed.toString())
                .containsPattern("Amp +ExG +2 +500 ")
                .containsPattern("Notes +Markers +1 +events ");
        Recording recording = LslRecording.open(
                new LslRecording.Feed(
                        "Amp", "Notes", "Pacer", List.of(), null, Duration.ofMinutes(1), System.err::println),
                SourceOptions.DEFAULTS);
        assertThat(recording.info().rateHz()).isEqualTo(RATE_HZ);
        assertThat(recording.info().channels())
                .extracting(SourceChannel::label, SourceChannel::kind)
                .containsExactly(
                        tuple("II", ChannelKind.SURFACE),
                        tuple("LVP", ChannelKind.AUXILIARY),
                        tuple("Stim", ChannelKind.TRIGGER));
        BlockingQueue<Chunk> chunks = new LinkedBlockingQueue<>();
        Thread reader = new Thread(() ->
                Stream.generate(recording::next).takeWhile(Objects::nonNull).forEach(chunks::add));
        reader.setDaemon(true);
        reader.start();
        double startS = Outlet.LSL.localClock();
        Stream.of(notes, pacer, amplifier).forEach(Outlet::awaitInlet);
        notes.push(startS + 0.4, "drug \u00b5");
        pacer.push(startS + 1, "S1");
        Thread.sleep(200);
        send(amplifier, startS, IntStream.range(0, 1500).filter(i -> i < 1000 || i >= 1250));
        List<Chunk> taken = new ArrayList<>(takeUpTo(1500, chunks));
        amplifier.close();
        try (Outlet again = new Outlet("Amp", "a", RATE_HZ, "II microvolts", "LVP mmHg")) {
            again.awaitInlet();
            send(again, startS, IntStream.range(2500, 3000));
            taken.addAll(takeUpTo(2995, chunks));
            recording.close();
            reader.join();
        }
        check(taken);
    }

    private static void send(Outlet outlet, double startS, IntStream samples) {
        samples.forEach(i -> outlet.push(startS + (double) i / RATE_HZ, i, i));
    }

    private static List<Chunk> takeUpTo(long end, BlockingQueue<Chunk> chunks) throws InterruptedException {
        List<Chunk> taken = new ArrayList<>();
        for (long reached = 0; reached < end - 5; ) {
            Chunk chunk = Objects.requireNonNull(chunks.poll(1, TimeUnit.MINUTES), "no more samples came");
            taken.add(chunk);
            reached = chunk.startSample() + chunk.length();
        }
        return taken;
    }

    /** The offset between the clocks is measured anew, so on a busy machine a place may be off by a few samples. */
    private static void check(List<Chunk> taken) {
        List<Long> pulses = new ArrayList<>();
        for (Chunk chunk : taken) {
            for (int i = 0; i < chunk.length(); i++) {
                float[][] samples = chunk.samplesMv();
                assertThat(samples[1][i]).isCloseTo((float) (chunk.startSample() + i), within(5f));
                assertThat(samples[0][i]).isCloseTo(samples[1][i] / 1000, within(1e-6f));
                if (samples[2][i] > 0) {
                    pulses.add(chunk.startSample() + i);
                }
            }
        }
        assertThat(taken.stream().mapToInt(Chunk::length).sum()).isBetween(1735, 1750);
        assertThat(pulses).singleElement().satisfies(place -> assertThat(place).isCloseTo(500, within(5L)));
        assertThat(taken.stream().flatMap(chunk -> chunk.markers().stream()))
                .singleElement()
                .satisfies(marker -> {
                    assertThat(marker.getName()).isEqualTo("drug \u00b5");
                    assertThat(marker.getTimeS()).isCloseTo(0.4, within(0.01));
                });
    }
}
