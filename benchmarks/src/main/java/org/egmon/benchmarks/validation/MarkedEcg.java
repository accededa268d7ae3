package org.egmon.benchmarks.validation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.egmon.benchmarks.validation.WaveMarks.Reference;
import org.egmon.bridge.source.Recordings;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Result;
import org.egmon.simulator.Pipeline;

/** An electrocardiogram as egmon measures it, beside the wave marks of cardiologists. */
final class MarkedEcg {
    enum Mark {
        QRS_ONSET("QRS onset"),
        QRS_END("QRS end"),
        T_PEAK("T peak"),
        T_END("T end");

        private final String title;

        Mark(String title) {
            this.title = title;
        }

        String title() {
            return title;
        }

        private double allLeads(Intervals marks) {
            return switch (this) {
                case QRS_ONSET -> marks.getQrsOnsetMs();
                case QRS_END -> marks.getQrsEndMs();
                case T_PEAK -> marks.getTPeakMs();
                case T_END -> marks.getTEndMs();
            };
        }

        private List<Float> eachLead(Intervals marks) {
            return switch (this) {
                case QRS_ONSET -> marks.getActivationMs();
                case QRS_END -> marks.getLeadQrsEndMs();
                case T_PEAK -> marks.getLeadTPeakMs();
                case T_END -> marks.getRecoveryMs();
            };
        }
    }

    private final List<Result> beats;

    private final WaveMarks references;

    private MarkedEcg(List<Result> results, WaveMarks references) {
        this.references = references;
        beats = results.stream().filter(result -> result.getBeat() != null).toList();
    }

    /** A record of the QT Database whose first marked T end is given as an edit, with the marks after that one. */
    static MarkedEcg qtdbAfterFirstTEnd(Path header) {
        List<Reference> marked = WaveMarks.qtdb(header).beats().stream()
                .filter(beat -> !Double.isNaN(beat.tEndMs()))
                .toList();
        if (marked.isEmpty()) {
            return new MarkedEcg(List.of(), new WaveMarks(List.of(marked)));
        }
        Reference first = marked.get(0);
        double lastMs = marked.get(marked.size() - 1).tEndMs();
        return new MarkedEcg(
                EditSection.withTEnd(Recordings.open(header), first.beatMs(), first.tEndMs(), lastMs),
                new WaveMarks(List.of(marked.subList(1, marked.size()))));
    }

    static MarkedEcg ludb(Path header) {
        return new MarkedEcg(Pipeline.run(Recordings.open(header)), WaveMarks.ludb(header));
    }

    static MarkedEcg qtdb(Path header) {
        return new MarkedEcg(Pipeline.run(Recordings.open(header)), WaveMarks.qtdb(header));
    }

    /** The results that hold a beat. */
    List<Result> beats() {
        return beats;
    }

    static List<Path> headersIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".hea"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The mark over all leads, against the median of the annotation files' marks. */
    MarkErrors allLeads(Mark mark) {
        MarkErrors errors = new MarkErrors();
        for (Reference beat : references.beats()) {
            errors.add(measuredMs(beat, mark::allLeads), references.allLeadsMs(mark, beat.beatMs()));
        }
        return errors;
    }

    /** Each lead's mark against that of its own annotation file. */
    MarkErrors eachLead(Mark mark) {
        MarkErrors errors = new MarkErrors();
        for (int lead = 0; lead < references.files().size(); lead++) {
            int channel = lead;
            for (Reference beat : references.files().get(lead)) {
                errors.add(measuredMs(beat, marks -> mark.eachLead(marks).get(channel)), beat.ms(mark));
            }
        }
        return errors;
    }

    private double measuredMs(Reference reference, ToDoubleFunction<Intervals> mark) {
        Optional<Result> nearest = beats.stream()
                .filter(result -> Math.abs(triggerMs(result) - reference.beatMs()) <= WaveMarks.SAME_BEAT_MS)
                .min(Comparator.comparingDouble(result -> Math.abs(triggerMs(result) - reference.beatMs())));
        return nearest.map(
                        result -> triggerMs(result) + mark.applyAsDouble(Objects.requireNonNull(result.getIntervals())))
                .orElse(Double.NaN);
    }

    private static double triggerMs(Result result) {
        return 1000 * Objects.requireNonNull(result.getBeat()).getTimeS();
    }
}
