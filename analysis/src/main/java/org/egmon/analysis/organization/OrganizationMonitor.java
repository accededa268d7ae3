package org.egmon.analysis.organization;

import java.util.List;
import java.util.Optional;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.jspecify.annotations.Nullable;

/**
 * Follows the dominant frequency of every tissue channel and, where channels have positions, the causal relation map.
 * Updates fall at fixed sample counts, so they do not depend on how the samples are handed in.
 */
public final class OrganizationMonitor implements Stateful {
    private static final double MAP_UPDATE_SECONDS = 2;

    /** Windows that overlap by half miss nothing, and the spectra are then most of the cost. */
    private static final double FREQUENCY_UPDATE_SECONDS = 4;

    /**
     * The values at one moment.
     *
     * @param sample how many samples had arrived since the start or the last restart
     * @param rhythms one per channel
     * @param map without nodes if no tissue channel has a position
     */
    public record Update(long sample, List<Rhythm> rhythms, CausalMap map) {}

    private final int updateSamples;
    private final ActivityHistory activity;
    private final @Nullable SlidingMap map;
    private long received;
    private double fibrillationHz = Double.NaN;

    public OrganizationMonitor(List<Site> sites, double rateHz, MapOptions options) {
        activity = new ActivityHistory(sites, rateHz);
        List<Node> nodes = Node.pool(sites, options.binMm());
        map = nodes.isEmpty() ? null : new SlidingMap(sites.size(), new Mesh(nodes), rateHz, options);
        updateSamples = (int) Math.round((map == null ? FREQUENCY_UPDATE_SECONDS : MAP_UPDATE_SECONDS) * rateHz);
    }

    /**
     * Takes the samples that follow the last ones.
     *
     * @param samples one row per site; NaN marks a missing sample
     * @return the newest update that fell within them
     */
    public Optional<Update> append(float[][] samples, int from, int count) {
        Update newest = null;
        for (int done = 0; done < count; ) {
            int piece = (int) Math.min(count - done, updateSamples - received % updateSamples);
            activity.append(samples, from + done, piece);
            if (map != null) {
                map.append(samples, from + done, piece);
            }
            done += piece;
            received += piece;
            if (received % updateSamples == 0) {
                newest = update(!activity.full());
            }
        }
        return Optional.ofNullable(newest);
    }

    /**
     * Tells the rate at which the heart fibrillates, or NaN, anew before each append. Waves too irregular to repeat then
     * get the frequency of their spectrum's peak, which otherwise could be that of noise.
     */
    public void expectFibrillation(double hz) {
        fibrillationHz = hz;
    }

    /** The values at the end of the recording, from all that has arrived. */
    public Update finish() {
        return update(false);
    }

    /** How many samples have arrived since the start or the last restart. */
    public long samples() {
        return received;
    }

    /** Forgets all samples. Call it at a gap. */
    public void restart() {
        received = 0;
        activity.clear();
        if (map != null) {
            map.clear();
        }
    }

    private Update update(boolean patient) {
        List<Rhythm> rhythms = activity.rhythms(fibrillationHz);
        return new Update(received, rhythms, map == null ? CausalMap.EMPTY : map.update(rhythms, patient));
    }

    @Override
    public void exchange(State s) {
        received = s.longInteger("received", received);
        s.child("activity", activity);
        if (map != null) {
            s.child("map", map);
        }
    }
}
