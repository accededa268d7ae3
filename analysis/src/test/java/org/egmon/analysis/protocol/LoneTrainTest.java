package org.egmon.analysis.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoneTrainTest {
    private static final double[] COUPLINGS_MS = {100, 110, 130, 60, 80, 200};

    @ParameterizedTest
    @CsvSource({"2, false", "2, true", "3, false", "8, false"})
    void shouldTakeFilesOfOneTrainEachInAnyOrderForOneProtocol(int cycles, boolean stimuli) {
        DoubleStream.Builder cyclesMs = DoubleStream.builder();
        for (double couplingMs : COUPLINGS_MS) {
            DoubleStream.generate(() -> 150).limit(cycles).forEach(cyclesMs);
            // An escape beat falls in the rest.
            cyclesMs.add(couplingMs).add(440).add(couplingMs + 77);
        }

        List<Reading> readings = follow(stimuli, cyclesMs.build().toArray());

        int series = readings.get(readings.size() - 1).trains().series();
        assertThat(series).isPositive();
        assertThat(readings)
                .filteredOn(reading -> reading.testOfSeries() == series)
                .hasSize(COUPLINGS_MS.length);
    }

    @Test
    void shouldNotTakeQuadrigeminyForAProtocol() {
        double[] cyclesMs = Arrays.stream(new double[] {500, 520, 480, 540, 470, 510})
                .flatMap(earlyMs -> DoubleStream.of(800, 800, earlyMs, 1600 - earlyMs))
                .toArray();

        assertThat(follow(false, cyclesMs)).allMatch(reading -> reading.trains().series() == 0);
    }

    private static List<Reading> follow(boolean stimuli, double[] cyclesMs) {
        ProtocolTracker tracker = new ProtocolTracker(1000, 12);
        List<Reading> readings = new ArrayList<>();
        double timeS = 0;
        for (int k = -1; k < cyclesMs.length; k++) {
            timeS += k < 0 ? 0 : cyclesMs[k] / 1000;
            Pulse pulse = new Pulse(k + 2, timeS, k < 0 ? Double.NaN : cyclesMs[k], stimuli, Pulse.Response.BEAT);
            readings.add(tracker.beat(pulse, k + 1 < cyclesMs.length ? cyclesMs[k + 1] : Double.NaN));
        }
        return readings;
    }
}
