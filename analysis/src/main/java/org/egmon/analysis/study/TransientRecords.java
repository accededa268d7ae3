package org.egmon.analysis.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.analysis.timing.Marks;
import org.egmon.analysis.timing.TransientMarks;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Transients;
import org.jspecify.annotations.Nullable;

/** Turns a beat's marks on the optical channels into the record that results carry. */
final class TransientRecords {
    private final int channels;
    private final int[] optical;
    private final List<Integer> calcium;

    TransientRecords(StudyLayout layout) {
        channels = layout.size();
        optical = layout.ofKind(ChannelKind.OPTICAL);
        calcium = IntStream.of(optical).filter(layout::isCalcium).boxed().toList();
    }

    /** Null in a study without optical channels. */
    @Nullable
    Transients of(Marks marks) {
        if (optical.length == 0) {
            return null;
        }
        float[] duration80Ms = new float[channels];
        Arrays.fill(duration80Ms, Float.NaN);
        for (int c : optical) {
            duration80Ms[c] = marks.recoveryMs()[c] - marks.activationMs()[c];
        }
        TransientMarks course = marks.transients();
        return new Transients(
                Columns.of(course.duration30Ms()),
                Columns.of(course.duration50Ms()),
                Columns.of(duration80Ms),
                Columns.of(course.duration90Ms()),
                Columns.of(course.riseMs()),
                calcium);
    }
}
