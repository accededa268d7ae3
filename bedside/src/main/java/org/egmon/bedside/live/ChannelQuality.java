package org.egmon.bedside.live;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.egmon.schemas.avro.Quality;

/** Which heart channels are usable now, and which have been left out for much of the study. */
final class ChannelQuality {
    /** A channel counts as excluded when it was not usable in at least this share of the measured beats. */
    private static final float EXCLUDED_SHARE = 0.2f;

    /** A channel, its most frequent fault, and the share of beats in which it had any. */
    record Exclusion(int channel, Quality reason, float share) {}

    private final int[] heartChannels;
    /** Beats, by heart channel. */
    private final Map<Quality, int[]> counts = new EnumMap<>(Quality.class);

    private List<Quality> latest = List.of();
    private int beats;

    ChannelQuality(Description study) {
        heartChannels = study.channels().stream()
                .filter(Description.Lead::heart)
                .mapToInt(Description.Lead::index)
                .toArray();
    }

    void accept(List<Quality> qualities) {
        if (qualities.isEmpty()) {
            return;
        }
        latest = qualities;
        beats++;
        for (int i = 0; i < heartChannels.length; i++) {
            counts.computeIfAbsent(qualities.get(heartChannels[i]), quality -> new int[heartChannels.length])[i]++;
        }
    }

    /** In channel order; empty before the first beat. */
    List<Quality> latest() {
        return latest;
    }

    int heartChannels() {
        return heartChannels.length;
    }

    int usable() {
        int usable = 0;
        for (int channel : heartChannels) {
            usable += !latest.isEmpty() && isUsable(latest.get(channel)) ? 1 : 0;
        }
        return usable;
    }

    /** The channel to show until someone chooses: the first of those that were measured in full most often. */
    int best() {
        int best = 0;
        for (int i = 1; i < heartChannels.length; i++) {
            if (count(i, Quality.GOOD) > count(best, Quality.GOOD)) {
                best = i;
            }
        }
        return heartChannels.length == 0 ? 0 : heartChannels[best];
    }

    List<Exclusion> excluded() {
        List<Exclusion> excluded = new ArrayList<>();
        for (int i = 0; i < heartChannels.length; i++) {
            int faults = 0;
            Quality commonest = null;
            for (Quality quality : counts.keySet()) {
                if (!isUsable(quality)) {
                    faults += count(i, quality);
                    commonest = commonest == null || count(i, quality) > count(i, commonest) ? quality : commonest;
                }
            }
            if (commonest != null && faults > 0 && faults >= EXCLUDED_SHARE * beats) {
                excluded.add(new Exclusion(heartChannels[i], commonest, (float) faults / beats));
            }
        }
        return excluded;
    }

    void writeCounts(DataOutput out) throws IOException {
        out.writeInt(beats);
        out.writeInt(counts.size());
        for (Map.Entry<Quality, int[]> count : counts.entrySet()) {
            out.writeUTF(count.getKey().name());
            for (int ofChannel : count.getValue()) {
                out.writeInt(ofChannel);
            }
        }
    }

    void readCounts(DataInput in) throws IOException {
        beats = in.readInt();
        counts.clear();
        for (int left = in.readInt(); left > 0; left--) {
            int[] byChannel = new int[heartChannels.length];
            counts.put(Quality.valueOf(in.readUTF()), byChannel);
            for (int i = 0; i < byChannel.length; i++) {
                byChannel[i] = in.readInt();
            }
        }
    }

    private int count(int heartChannel, Quality quality) {
        int[] beatsByChannel = counts.get(quality);
        return beatsByChannel == null ? 0 : beatsByChannel[heartChannel];
    }

    private static boolean isUsable(Quality quality) {
        return quality == Quality.GOOD || quality == Quality.ACTIVATION_ONLY;
    }
}
