package org.egmon.benchmarks.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.egmon.analysis.timing.WaveExamples;
import org.egmon.benchmarks.validation.MarkedEcg.Mark;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.wfdb.WfdbAnnotations;
import org.egmon.bridge.wfdb.WfdbAnnotations.Annotation;
import org.egmon.schemas.Columns;

/**
 * The wave marks that cardiologists gave one record.
 *
 * @param files the beats of each annotation file: one for each lead, or one for all
 */
record WaveMarks(List<List<WaveMarks.Reference>> files) implements WaveExamples.Marked {
    static final double SAME_BEAT_MS = 150;

    /** One beat of an annotation file, in ms from the first sample; NaN where it has no such mark. */
    record Reference(double beatMs, double onsetMs, double endMs, double tPeakMs, double tEndMs) {
        double ms(Mark mark) {
            return switch (mark) {
                case QRS_ONSET -> onsetMs;
                case QRS_END -> endMs;
                case T_PEAK -> tPeakMs;
                case T_END -> tEndMs;
            };
        }
    }

    /** A record of the Lobachevsky University Database, which has one annotation file for each lead. */
    static WaveMarks ludb(Path header) {
        return read(
                header,
                info -> info.channels().stream()
                        .map(source -> source.channel().getLabel().toLowerCase(Locale.ROOT))
                        .toList());
    }

    /** A record of the QT Database, with its first cardiologist's marks. */
    static WaveMarks qtdb(Path header) {
        return read(header, info -> List.of("q1c"));
    }

    private static WaveMarks read(Path header, Function<RecordingInfo, List<String>> annotators) {
        try (Recording recording = Recordings.open(header)) {
            double rateHz = recording.info().rateHz();
            return new WaveMarks(annotators.apply(recording.info()).stream()
                    .map(ending -> header.resolveSibling(
                            header.getFileName().toString().replace(".hea", "." + ending)))
                    .map(file -> references(WfdbAnnotations.read(file, rateHz), 1000 / rateHz))
                    .toList());
        }
    }

    /** The beats of the file that has the most. */
    List<Reference> beats() {
        return files.stream().max(Comparator.comparingInt(List::size)).orElseThrow();
    }

    double firstMs() {
        return beats().get(0).beatMs;
    }

    /** The median of the files' marks in the beat at about this time; NaN if they have none. */
    double allLeadsMs(Mark mark, double beatMs) {
        return medianMs(files, mark, beatMs);
    }

    @Override
    public double tEndMs(double triggerMs) {
        return medianMs(files, Mark.T_END, triggerMs);
    }

    @Override
    public double tEndMs(int lead, double triggerMs) {
        return medianMs(List.of(files.get(lead % files.size())), Mark.T_END, triggerMs);
    }

    private static double medianMs(List<List<Reference>> files, Mark mark, double beatMs) {
        List<Float> afterBeatMs = files.stream()
                .flatMap(List::stream)
                .filter(other -> Math.abs(other.beatMs - beatMs) <= SAME_BEAT_MS)
                .map(other -> (float) (other.ms(mark) - beatMs))
                .toList();
        return beatMs + Columns.median(Columns.floats(afterBeatMs));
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
