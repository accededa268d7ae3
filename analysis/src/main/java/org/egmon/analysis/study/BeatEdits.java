package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.timing.UserMarks;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.EditAction;
import org.egmon.schemas.edit.EditCheck;
import org.egmon.schemas.edit.Edits;

/** What a study's edits ask of one frame: the channels to leave out, and the marks to follow. */
final class BeatEdits {
    private final StudyLayout layout;
    private final BitSet excluded = new BitSet();
    private final Map<Integer, UserMarks.Wish> activations = new TreeMap<>();
    private final Map<Integer, UserMarks.Wish> recoveries = new TreeMap<>();

    BeatEdits(StudyLayout layout) {
        this.layout = layout;
    }

    /** Takes an edit that holds for the frame. Of two for one mark, the one taken later wins. */
    void add(int number, Edit edit) {
        if (edit.getAction() == EditAction.EXCLUDE) {
            channels(edit).forEach(excluded::set);
            return;
        }
        boolean recovery = edit.getAction() == EditAction.RECOVERY;
        int[] surface = layout.ofKind(ChannelKind.SURFACE);
        int[] own = channels(edit).toArray();
        boolean everyLead = surface.length > 0 && (edit.getChannel().isEmpty() || Arrays.equals(own, surface));
        Double madeAtS = edit.getMadeAtS();
        boolean anyBeat = madeAtS == null || Edits.ms(madeAtS) <= Edits.ms(edit.getFromS());
        double ms = Double.parseDouble(edit.getValue());
        IntStream.concat(IntStream.of(own), everyLead ? IntStream.of(UserMarks.ALL_LEADS) : IntStream.empty())
                .forEach(channel -> (recovery ? recoveries : activations)
                        .put(
                                channel,
                                new UserMarks.Wish(number, recovery, channel, ms, anyBeat, edit.getToS() == null)));
    }

    private IntStream channels(Edit edit) {
        String label = edit.getChannel();
        return IntStream.range(0, layout.size())
                .filter(channel -> EditCheck.applies(edit.getAction(), layout.kind(channel))
                        && (label.isEmpty()
                                || label.equals(layout.channels().get(channel).getLabel())));
    }

    /** The caller must not change it. */
    BitSet excluded() {
        return excluded;
    }

    List<UserMarks.Wish> wishes() {
        List<UserMarks.Wish> wishes = new ArrayList<>(activations.values());
        wishes.addAll(recoveries.values());
        return wishes;
    }

    /** The signal with every sample of an excluded channel missing, so that no method can use it. */
    SignalWindow mask(SignalWindow signal) {
        if (excluded.isEmpty()) {
            return signal;
        }
        float[] missing = new float[signal.samplesMv()[0].length];
        Arrays.fill(missing, Float.NaN);
        float[][] samplesMv = signal.samplesMv().clone();
        excluded.stream().forEach(channel -> samplesMv[channel] = missing);
        return new SignalWindow(
                signal.rateHz(),
                samplesMv,
                signal.firstSample(),
                signal.frameStart(),
                signal.frameEnd(),
                signal.length(),
                signal.blanked());
    }
}
