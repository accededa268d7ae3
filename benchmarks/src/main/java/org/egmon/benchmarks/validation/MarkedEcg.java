package org.egmon.benchmarks.validation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.wfdb.WfdbAnnotations;
import org.egmon.bridge.wfdb.WfdbAnnotations.Annotation;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Result;
import org.egmon.simulator.Pipeline;

/** An electrocardiogram as egmon measures it, beside the wave marks of cardiologists. */
final class MarkedEcg {
    private static final double SAME_BEAT_MS = 150;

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

    /** One beat of an annotation file, in ms from the first sample; NaN where it has no such mark. */
    private record Reference(double beatMs, double onsetMs, double endMs, double tPeakMs, double tEndMs) {
        double ms(Mark mark) {
            return switch (mark) {
                case QRS_ONSET -> onsetMs;
                case QRS_END -> endMs;
                case T_PEAK -> tPeakMs;
                case T_END -> tEndMs;
            };
        }
    }

    private final List<Result> beats;

    /** For each annotation file. */
    private final List<List<Reference>> references;

    private MarkedEcg(Path header, Function<Recording, List<String>> annotators) {
        Recording recording = Recordings.open(header);
        double rateHz = recording.info().rateHz();
        references = annotators.apply(recording).stream()
                .map(ending ->
                        header.resolveSibling(header.getFileName().toString().replace(".hea", "." + ending)))
                .map(file -> references(WfdbAnnotations.read(file, rateHz), 1000 / rateHz))
                .toList();
        beats = Pipeline.run(recording).stream()
                .filter(result -> result.getBeat() != null)
                .toList();
    }

    private MarkedEcg(List<Result> results, List<Reference> marked) {
        references = List.of(marked);
        beats = results.stream().filter(result -> result.getBeat() != null).toList();
    }

    /** A record of the QT Database whose first marked T end is given as an edit, with the marks after that one. */
    static MarkedEcg qtdbAfterFirstTEnd(Path header) {
        Recording recording = Recordings.open(header);
        double rateHz = recording.info().rateHz();
        Path file = header.resolveSibling(header.getFileName().toString().replace(".hea", ".q1c"));
        List<Reference> marked = references(WfdbAnnotations.read(file, rateHz), 1000 / rateHz).stream()
                .filter(beat -> !Double.isNaN(beat.tEndMs))
                .toList();
        if (marked.isEmpty()) {
            recording.close();
            return new MarkedEcg(List.of(), marked);
        }
        Reference first = marked.get(0);
        return new MarkedEcg(
                EditSection.withTEnd(recording, first.beatMs, first.tEndMs, marked.get(marked.size() - 1).tEndMs),
                marked.subList(1, marked.size()));
    }

    /** A record of the Lobachevsky University Database, which has one annotation file for each lead. */
    static MarkedEcg ludb(Path header) {
        return new MarkedEcg(
                header,
                recording -> recording.info().channels().stream()
                        .map(source -> source.channel().getLabel().toLowerCase(Locale.ROOT))
                        .toList());
    }

    /** A record of the QT Database, with its first cardiologist's marks. */
    static MarkedEcg qtdb(Path header) {
        return new MarkedEcg(header, recording -> List.of("q1c"));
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
        for (Reference beat :
                references.stream().max(Comparator.comparingInt(List::size)).orElseThrow()) {
            List<Reference> same = references.stream()
                    .flatMap(List::stream)
                    .filter(other -> Math.abs(other.beatMs - beat.beatMs) <= SAME_BEAT_MS)
                    .toList();
            float[] afterBeatMs = new float[same.size()];
            for (int i = 0; i < afterBeatMs.length; i++) {
                afterBeatMs[i] = (float) (same.get(i).ms(mark) - beat.beatMs);
            }
            errors.add(measuredMs(beat, mark::allLeads), beat.beatMs + Columns.median(afterBeatMs));
        }
        return errors;
    }

    /** Each lead's mark against that of its own annotation file. */
    MarkErrors eachLead(Mark mark) {
        MarkErrors errors = new MarkErrors();
        for (int lead = 0; lead < references.size(); lead++) {
            int channel = lead;
            for (Reference beat : references.get(lead)) {
                errors.add(measuredMs(beat, marks -> mark.eachLead(marks).get(channel)), beat.ms(mark));
            }
        }
        return errors;
    }

    private double measuredMs(Reference reference, ToDoubleFunction<Intervals> mark) {
        Optional<Result> nearest = beats.stream()
                .filter(result -> Math.abs(triggerMs(result) - reference.beatMs) <= SAME_BEAT_MS)
                .min(Comparator.comparingDouble(result -> Math.abs(triggerMs(result) - reference.beatMs)));
        return nearest.map(
                        result -> triggerMs(result) + mark.applyAsDouble(Objects.requireNonNull(result.getIntervals())))
                .orElse(Double.NaN);
    }

    private static double triggerMs(Result result) {
        return 1000 * Objects.requireNonNull(result.getBeat()).getTimeS();
    }

    /** A wave is annotated by its peak, between brackets for its onset and end. */
    private static List<Reference> references(List<Annotation> marks, double sampleMs) {
        List<Reference> found = new ArrayList<>();
        for (int i = 0; i < marks.size(); i++) {
            double ms = marks.get(i).sample() * sampleMs;
            double endMs = bracket(marks, i + 1, ')') * sampleMs;
            if (marks.get(i).isBeat()) {
                found.add(new Reference(ms, bracket(marks, i - 1, '(') * sampleMs, endMs, Double.NaN, Double.NaN));
            } else if (marks.get(i).symbol() == 't'
                    && !found.isEmpty()
                    && Double.isNaN(found.get(found.size() - 1).tEndMs)) {
                Reference beat = found.remove(found.size() - 1);
                found.add(new Reference(beat.beatMs, beat.onsetMs, beat.endMs, ms, endMs));
            }
        }
        return found;
    }

    private static double bracket(List<Annotation> marks, int index, char symbol) {
        return index >= 0 && index < marks.size() && marks.get(index).symbol() == symbol
                ? (double) marks.get(index).sample()
                : Double.NaN;
    }
}
