package org.egmon.benchmarks.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.cli.config.ConfigFile;
import org.egmon.schemas.avro.AlarmEvent;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.HeartRhythm;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Organization;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RhythmEpisode;
import org.egmon.schemas.avro.RhythmKind;
import org.egmon.simulator.Pipeline;
import org.jspecify.annotations.Nullable;

/** A recording under the default rules: its episodes, its alarms, and when it gave a recovery time or a frequency. */
final class RhythmRecord {
    static final String ARRHYTHMIA = "ventricular_arrhythmia";
    static final String ASYSTOLE = "asystole";

    /** The dominant frequency of the first channel that had one; NaN if none did. */
    record Frequency(double timeS, double hz) {}

    private final List<RhythmEpisode> episodes = new ArrayList<>();
    private final List<AlarmEvent> events = new ArrayList<>();
    private final List<Double> recoveriesS = new ArrayList<>();
    private final List<Frequency> frequencies = new ArrayList<>();
    private final List<Double> waitsS = new ArrayList<>();
    private double durationS;
    private double readS;

    RhythmRecord(Recording recording) {
        Pipeline.run(new Watched(recording), ConfigFile.defaults(), this::accept);
    }

    /** Notes how far the recording has been read. */
    private final class Watched implements Recording {
        private final Recording source;

        Watched(Recording source) {
            this.source = source;
        }

        @Override
        public RecordingInfo info() {
            return source.info();
        }

        @Override
        public @Nullable Chunk next() {
            Chunk chunk = source.next();
            readS = chunk == null ? readS : (chunk.startSample() + chunk.length()) / info().rateHz();
            return chunk;
        }

        @Override
        public void close() {
            source.close();
        }
    }

    /** For each alarm on the rhythm, the signal beyond its time that had to be read first; to within a chunk. */
    List<Double> waitsS() {
        return waitsS;
    }

    private void accept(Result result) {
        durationS = result.getTimeS();
        for (AlarmEvent event : result.getEvents()) {
            events.add(event);
            if (event.getEvent().equals("raised")
                    && Set.of(ARRHYTHMIA, ASYSTOLE).contains(event.getRule())) {
                waitsS.add(readS - event.getTimeS());
            }
        }
        HeartRhythm rhythm = result.getRhythm();
        if (rhythm != null) {
            episodes.addAll(rhythm.getEnded());
        }
        Beat beat = result.getBeat();
        Intervals intervals = result.getIntervals();
        if (beat != null && intervals != null) {
            intervals.getAriMs().stream().filter(Float::isFinite).forEach(ms -> recoveriesS.add(beat.getTimeS()));
        }
        Organization organization = result.getOrganization();
        if (organization != null) {
            float hz = organization.getFrequencyHz().stream()
                    .filter(Float::isFinite)
                    .findFirst()
                    .orElse(Float.NaN);
            frequencies.add(new Frequency(organization.getEndS(), hz));
        }
    }

    double durationS() {
        return durationS;
    }

    List<RhythmEpisode> episodes() {
        return episodes;
    }

    List<RhythmEpisode> episodes(RhythmKind kind) {
        return episodes.stream().filter(episode -> episode.getKind() == kind).toList();
    }

    /** When these rules raised their alarms. */
    List<Double> raisedS(String... rules) {
        return events.stream()
                .filter(event ->
                        event.getEvent().equals("raised") && Set.of(rules).contains(event.getRule()))
                .map(AlarmEvent::getTimeS)
                .toList();
    }

    boolean stands(String rule, double timeS) {
        boolean standing = false;
        for (AlarmEvent event : events) {
            if (event.getRule().equals(rule) && event.getTimeS() <= timeS) {
                standing = event.getEvent().equals("raised")
                        || (standing && !event.getEvent().equals("cleared"));
            }
        }
        return standing;
    }

    /** How many QT, ARI or APD values were given in a stretch. */
    long recoveries(double fromS, double toS) {
        return recoveriesS.stream()
                .filter(timeS -> timeS >= fromS && timeS < toS)
                .count();
    }

    List<Double> frequenciesHz(double fromS, double toS) {
        return frequencies.stream()
                .filter(update -> update.timeS() >= fromS && update.timeS() < toS)
                .map(Frequency::hz)
                .toList();
    }
}
