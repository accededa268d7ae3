package org.egmon.benchmarks.validation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.egmon.bridge.source.Recordings;
import org.egmon.cli.config.ConfigFile;
import org.egmon.schemas.avro.AlarmEvent;
import org.egmon.schemas.avro.AlarmStatus;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RuleState;
import org.egmon.schemas.avro.RuleStatus;
import org.egmon.schemas.avro.Variability;
import org.egmon.schemas.avro.VariabilityStatus;
import org.egmon.simulator.Pipeline;
import org.egmon.testkit.SharedData;

/** A real ECG under the default rules, with what is needed to plant a rise in it. */
final class AlarmRecord {
    /** The rise is planted once the baseline has been learnt, and followed for this many beats. */
    static final int ONSET_BEAT = 400;

    static final int FOLLOWED_BEATS = 100;

    /** The standard deviation by which T waves are moved. Alone it gives an STV of 4.8 ms. */
    static final double SHIFT_SD_MS = 6;

    private final Path file;
    private final List<Double> beatsS = new ArrayList<>();
    private final List<AlarmEvent> raised = new ArrayList<>();
    private int measuredBeats;
    private int watchedBeats;
    private double durationS;
    private double baselineAtOnsetMs = Double.NaN;

    AlarmRecord(Path file) {
        this.file = file;
        Pipeline.run(Recordings.open(file), ConfigFile.defaults(), this::accept);
    }

    /** The WFDB headers in these folders of the public recordings, in order. */
    static List<Path> headers(String... folders) {
        List<Path> headers = new ArrayList<>();
        for (String folder : folders) {
            try (Stream<Path> files = Files.list(SharedData.path(folder))) {
                files.filter(file -> file.toString().endsWith(".hea")).sorted().forEach(headers::add);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return headers;
    }

    /** Whether an event raises the alarm on variability, or that on alternans. */
    static boolean isOfRepolarization(AlarmEvent event) {
        return event.getEvent().equals("raised")
                && List.of(AlarmTrial.RULE, "alternans").contains(event.getRule());
    }

    private void accept(Result result) {
        durationS = result.getTimeS();
        result.getEvents().stream().filter(AlarmRecord::isOfRepolarization).forEach(raised::add);
        Beat beat = result.getBeat();
        Variability variability = result.getVariability();
        AlarmStatus status = result.getAlarms();
        if (beat == null || variability == null || status == null) {
            return;
        }
        beatsS.add(beat.getTimeS());
        measuredBeats += variability.getStatus().contains(VariabilityStatus.MEASURED) ? 1 : 0;
        RuleStatus rule = status.getRules().get(0);
        watchedBeats += rule.getState() == RuleState.WATCHING ? 1 : 0;
        if (beatsS.size() == ONSET_BEAT && !rule.getRaised()) {
            baselineAtOnsetMs = rule.getBaseline();
        }
    }

    String name() {
        return file.getFileName().toString().replace(".hea", "");
    }

    List<AlarmEvent> raised() {
        return raised;
    }

    double durationS() {
        return durationS;
    }

    int beats() {
        return beatsS.size();
    }

    /** The beats at which a lead had an STV. */
    int measuredBeats() {
        return measuredBeats;
    }

    /** The beats at which the variability rule could judge. */
    int watchedBeats() {
        return watchedBeats;
    }

    /** The mean of the two leads' baselines; NaN if the rule had none, or had already raised its alarm. */
    double baselineAtOnsetMs() {
        return baselineAtOnsetMs;
    }

    /** Moves each T wave from the onset on by a random amount, and gives the alarm's delay. */
    double delayAfterPlantedRise(long seed) {
        Signals recorded = Signals.read(file, beatsS.get(ONSET_BEAT + FOLLOWED_BEATS));
        Signals planted = recorded.copy();
        double rateHz = recorded.rateHz();
        SplittableRandom random = new SplittableRandom(seed);
        for (int b = ONSET_BEAT; b < ONSET_BEAT + FOLLOWED_BEATS; b++) {
            double shiftMs = SHIFT_SD_MS * random.nextGaussian();
            for (int lead = 0; lead < recorded.samplesMv().length; lead++) {
                shiftTWave(recorded.samplesMv()[lead], planted.samplesMv()[lead], b, shiftMs * rateHz / 1000, rateHz);
            }
        }
        List<AlarmEvent> events = new ArrayList<>();
        Pipeline.run(planted.recording(4096), ConfigFile.defaults(), result -> events.addAll(result.getEvents()));
        return AlarmTrial.Outcome.of(ONSET_BEAT + 1, events).delayBeats();
    }

    /** The shift fades in over the ST segment, and out before the next beat. */
    private void shiftTWave(float[] recorded, float[] planted, int beat, double shiftSamples, double rateHz) {
        double from = (beatsS.get(beat) + 0.07) * rateHz;
        double to = (beatsS.get(beat + 1) - 0.1) * rateHz;
        double fade = 0.08 * rateHz;
        for (int i = (int) Math.ceil(from); i < to; i++) {
            double at = i - shiftSamples * Math.min(1, Math.min(i - from, to - i) / fade);
            int before = Math.min((int) at, recorded.length - 2);
            planted[i] = (float) (recorded[before] + (at - before) * (recorded[before + 1] - recorded[before]));
        }
    }
}
