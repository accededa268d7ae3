package org.egmon.bedside.figure;

import java.util.ArrayList;
import java.util.List;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;

/** The main measures' medians over the channels, beat by beat, or in a long study as means of neighbouring beats. */
final class Trend {
    static final List<Measure> MEASURES =
            List.of(MainIndices.CYCLE, MainIndices.ARI, MainIndices.STV, MainIndices.VELOCITY);

    /** About the dots across the page at 300 to the inch. */
    private static final int MOST_POINTS = 2048;

    private List<Bucket> buckets = new ArrayList<>();
    private int beatsPerPoint = 1;

    /** Sums over beats: of the time, and then of each measure. */
    private static final class Bucket {
        final double[] sums = new double[1 + MEASURES.size()];
        final int[] counts = new int[sums.length];
        final int[] channels = new int[sums.length];

        void add(int column, double sum, int count, int measured) {
            sums[column] += sum;
            counts[column] += count;
            channels[column] = Math.max(channels[column], measured);
        }
    }

    void accept(Result result) {
        Beat beat = result.getBeat();
        FrameSummary frame = result.getFrame();
        if (frame != null && frame.getGapS() > 0) {
            // A point without values breaks every line.
            next().add(0, frame.getStartS() - frame.getGapS() / 2, 1, 0);
        }
        if (frame == null || (buckets.isEmpty() && beat == null)) {
            return;
        }
        Bucket bucket = next();
        bucket.add(0, beat == null ? result.getTimeS() : beat.getTimeS(), 1, 0);
        for (int m = 0; beat != null && m < MEASURES.size(); m++) {
            float[] values = MEASURES.get(m).read(result);
            double median = values == null ? Double.NaN : Columns.median(values);
            if (values != null && !Double.isNaN(median)) {
                int measured = 0;
                for (float value : values) {
                    measured += Float.isNaN(value) ? 0 : 1;
                }
                bucket.add(1 + m, median, 1, measured);
            }
        }
    }

    int size() {
        return buckets.size();
    }

    int beatsPerPoint() {
        return beatsPerPoint;
    }

    double timeS(int point) {
        return value(point, -1);
    }

    double value(int point, int measure) {
        Bucket bucket = buckets.get(point);
        return bucket.sums[1 + measure] / bucket.counts[1 + measure];
    }

    int channels(int point, int measure) {
        return buckets.get(point).channels[1 + measure];
    }

    private Bucket next() {
        if (buckets.isEmpty() || buckets.get(buckets.size() - 1).counts[0] >= beatsPerPoint) {
            if (buckets.size() == MOST_POINTS) {
                halve();
            }
            buckets.add(new Bucket());
        }
        return buckets.get(buckets.size() - 1);
    }

    private void halve() {
        List<Bucket> halved = new ArrayList<>();
        for (int i = 0; i < buckets.size(); i += 2) {
            Bucket first = buckets.get(i);
            Bucket second = buckets.get(i + 1);
            for (int column = 0; column < first.sums.length; column++) {
                first.add(column, second.sums[column], second.counts[column], second.channels[column]);
            }
            halved.add(first);
        }
        buckets = halved;
        beatsPerPoint *= 2;
    }
}
