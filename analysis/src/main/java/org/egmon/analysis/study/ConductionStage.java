package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.egmon.analysis.conduction.VelocityMeter;
import org.egmon.analysis.state.State;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Conduction;
import org.egmon.schemas.avro.ConductionStatus;
import org.egmon.schemas.avro.Intervals;

/** Measures each beat's conduction velocity, where electrodes or pixels have positions. */
final class ConductionStage implements Stage {
    static final List<Setting<?>> SETTINGS = List.of();

    /** A plane takes three sites, and its check one more. */
    private static final int FEWEST_SITES = 4;

    /** Unit vectors whose mean is shorter than this have no common direction, as around a focus. */
    private static final double LEAST_AGREEMENT = 0.5;

    private static final Map<VelocityMeter.Status, ConductionStatus> STATUSES = Arrays.stream(
                    VelocityMeter.Status.values())
            .collect(Collectors.toUnmodifiableMap(status -> status, status -> ConductionStatus.valueOf(status.name())));

    private final int channels;
    private final List<Surface> surfaces = new ArrayList<>();
    private boolean level = true;

    /** The placed channels of one kind. Kinds mark activation differently, so they are never fitted together. */
    private static final class Surface {
        final int[] channels;
        final VelocityMeter meter;
        final float[] activationMs;

        Surface(int[] channels, VelocityMeter meter) {
            this.channels = channels;
            this.meter = meter;
            activationMs = new float[channels.length];
        }
    }

    ConductionStage(StudyLayout layout, Settings settings) {
        channels = layout.size();
        for (ChannelKind kind : List.of(ChannelKind.UNIPOLAR, ChannelKind.BIPOLAR, ChannelKind.OPTICAL)) {
            int[] placed = Arrays.stream(layout.ofKind(kind))
                    .filter(channel -> layout.positionMm(channel).length > 0)
                    .toArray();
            if (placed.length >= FEWEST_SITES) {
                double[][] positionsMm =
                        Arrays.stream(placed).mapToObj(layout::positionMm).toArray(double[][]::new);
                level &= Arrays.stream(positionsMm).allMatch(position -> position[2] == positionsMm[0][2]);
                surfaces.add(new Surface(placed, new VelocityMeter(positionsMm, kind == ChannelKind.OPTICAL)));
            }
        }
    }

    @Override
    public void process(FrameWork work) {
        Intervals intervals = work.result().getIntervals();
        if (intervals == null || surfaces.isEmpty()) {
            return;
        }
        float[] activationMs = Columns.floats(intervals.getActivationMs());
        float[] speed = new float[channels];
        Arrays.fill(speed, Float.NaN);
        float[][] direction = {speed.clone(), speed.clone(), speed.clone()};
        ConductionStatus[] status = new ConductionStatus[channels];
        Arrays.fill(status, ConductionStatus.NO_SURFACE);
        for (Surface surface : surfaces) {
            for (int site = 0; site < surface.channels.length; site++) {
                surface.activationMs[site] = activationMs[surface.channels[site]];
            }
            for (int site = 0; site < surface.channels.length; site++) {
                int channel = surface.channels[site];
                status[channel] = STATUSES.get(surface.meter.measure(site, surface.activationMs));
                if (status[channel] == ConductionStatus.MEASURED) {
                    speed[channel] = (float) surface.meter.speedMPerS();
                    for (int axis = 0; axis < direction.length; axis++) {
                        direction[axis][channel] = (float) surface.meter.direction(axis);
                    }
                }
            }
        }
        work.result()
                .setConduction(new Conduction(
                        Columns.of(speed),
                        Columns.of(direction[0]),
                        Columns.of(direction[1]),
                        Columns.of(direction[2]),
                        List.of(status),
                        level ? meanDegrees(direction[0], direction[1]) : Float.NaN));
    }

    private static float meanDegrees(float[] x, float[] y) {
        double sumX = 0;
        double sumY = 0;
        int count = 0;
        for (int channel = 0; channel < x.length; channel++) {
            if (!Float.isNaN(x[channel])) {
                sumX += x[channel];
                sumY += y[channel];
                count++;
            }
        }
        boolean agree = Math.sqrt(sumX * sumX + sumY * sumY) > LEAST_AGREEMENT * count;
        return agree ? (float) Math.toDegrees(StrictMath.atan2(sumY, sumX)) : Float.NaN;
    }

    @Override
    public void exchange(State state) {
        // Each beat is measured by itself.
    }
}
