package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Result;
import org.egmon.simulator.Interference;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.testkit.SharedData;

/** The marks, against those of cardiologists, those stored with real socks, and those planted in simulations. */
public final class TimingSection implements Section {
    static final String SOCK_247 = "utah-sock/Run0066-cs.mat";
    static final String SOCK_490 = "utah-sock/rsm10jan01-cs-0004.mat";

    @Override
    public String markdown() {
        return """
                ## Marks

                %s
                ### Socks

                The share of leads within 2 ms (activation) and 10 ms (recovery) of the marks stored with two single beats from
                the University of Utah. A lead that is not measured counts as a miss. Many stored recoveries of the larger sock lie 16.7 ms apart, on
                crests of its own mains hum.

                %s
                %s
                ### Simulated hearts

                Errors in ms against the planted times, on 32 leads. The SD of recovery is mostly a constant offset of each
                lead, since the far field moves the steepest point of its T wave. **Hearts of small animals, APD80, and
                recovery beside an early beat have been checked against planted values only.**

                %s""".formatted(new SurfaceMarksSection().markdown(), socks(), pacedRun(), simulated());
    }

    static MarkErrors pooled(List<MarkedEcg> records, Function<MarkedEcg, MarkErrors> errors) {
        MarkErrors all = new MarkErrors();
        records.stream().map(errors).forEach(all::addAll);
        return all;
    }

    private static MarkdownTable socks() {
        List<MarkedSock> socks =
                List.of(MarkedSock.read(SharedData.path(SOCK_247)), MarkedSock.read(SharedData.path(SOCK_490)));
        MarkdownTable table = new MarkdownTable(
                "Added", "247 leads: activation, %", "Recovery, %", "490 leads: activation, %", "Recovery, %");
        row(table, "Nothing", socks, sock -> sock);
        row(table, "0.5 mV of hum at 60 Hz", socks, sock -> sock.withHum(0.5, 60));
        row(table, "1 mV of hum at 50 Hz", socks, sock -> sock.withHum(1, 50));
        row(table, "A 10 mV stimulus at the median recovery", socks, sock -> sock.withStimulus(10, 0));
        row(table, "A 2 mV stimulus 30 ms before it", socks, sock -> sock.withStimulus(2, -30));
        row(
                table,
                "0.5 mV at 60 Hz and a 10 mV stimulus",
                socks,
                sock -> sock.withHum(0.5, 60).withStimulus(10, -10));
        row(
                table,
                "0.5 mV at 50.2 Hz and a 5 mV stimulus",
                socks,
                sock -> sock.withHum(0.5, 50.2).withStimulus(5, 5));
        return table;
    }

    private static void row(
            MarkdownTable table, String added, List<MarkedSock> socks, Function<MarkedSock, MarkedSock> change) {
        MarkedSock.Score small = change.apply(socks.get(0)).score();
        MarkedSock.Score large = change.apply(socks.get(1)).score();
        table.row(
                added,
                fixed(small.activation().percentWithin(2), 1),
                fixed(small.recovery().percentWithin(10), 1),
                fixed(large.activation().percentWithin(2), 1),
                fixed(large.recovery().percentWithin(10), 1));
    }

    private static String pacedRun() {
        PacedSock run = PacedSock.measure();
        return """
                In the %d-beat run of 100 leads, a stimulus that polarizes the electrodes falls in every T wave. Of %d
                activations and %d recoveries, %d lie within 5 ms of it. Another %d recoveries are withheld as `stimulus`. The 25
                leads that hold only a sinusoid have %d marks. In a minute of atrial fibrillation, the five bipolar leads have %d
                recoveries.
                """.formatted(
                        run.beats(),
                        run.activations(),
                        run.recoveries(),
                        run.nearStimulus(),
                        run.withheld(),
                        run.onSinusoids(),
                        bipolarMarks(Intervals::getRecoveryMs));
    }

    /** How many of one mark the bipolar leads, which follow three surface leads, have in a minute of fibrillation. */
    static long bipolarMarks(Function<Intervals, List<Float>> mark) {
        return WindowTrials.firstMinutes(SharedData.path("iafdb/iaf1_afw.hea"), 1).stream()
                .map(Result::getIntervals)
                .filter(Objects::nonNull)
                .map(mark)
                .mapToLong(column -> IntStream.range(3, column.size())
                        .filter(lead -> !column.get(lead).isNaN())
                        .count())
                .sum();
    }

    private static MarkdownTable simulated() {
        ScenarioOptions sock = ScenarioOptions.defaults().withChannels(32);
        ScenarioOptions brief = sock.withBeats(60);
        MarkdownTable table = new MarkdownTable(
                "Scenario", "Activation: bias", "SD", "Recovery: measured, %", "Bias", "SD", "Off by over 10 ms, %");
        row(table, "`steady`, 1 kHz, 30 dB", PlantedMarks.of("steady", brief));
        row(table, "250 Hz", PlantedMarks.of("steady", brief.withRateHz(250)));
        row(table, "4 kHz", PlantedMarks.of("steady", brief.withRateHz(4000)));
        row(table, "20 dB", PlantedMarks.of("steady", brief.withSnrDb(20)));
        row(table, "10 dB", PlantedMarks.of("steady", brief.withSnrDb(10)));
        row(
                table,
                "Hum, wander, artefacts and no trigger",
                PlantedMarks.of("steady", brief.withTrigger(false).withInterference(Interference.MESSY)));
        row(table, "`messy`, with bursts of noise", PlantedMarks.of("messy", sock.withBeats(900)));
        row(table, "`s1s2`", PlantedMarks.of("s1s2", sock));
        row(table, "`sweep-to-block`", PlantedMarks.of("sweep-to-block", sock));
        return table;
    }

    private static void row(MarkdownTable table, String scenario, PlantedMarks marks) {
        MarkErrors recovery = marks.recovery();
        table.row(
                scenario,
                fixed(marks.activation().biasMs(), 2),
                fixed(marks.activation().sdMs(), 2),
                fixed(recovery.measuredPercent(), 1),
                fixed(recovery.biasMs(), 2),
                fixed(recovery.sdMs(), 2),
                fixed(recovery.measuredPercent() - recovery.percentWithin(10), 2));
    }
}
