package org.egmon.analysis.organization;

import java.util.ArrayList;
import java.util.List;
import org.egmon.analysis.organization.Site.Sensor;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * The last few seconds of each channel's activity: a slow signal with one bump per activation, whose rate is the
 * dominant frequency. For bipolar leads this is the chain of Botteron and Smith: band-pass, rectify, low-pass.
 */
final class ActivityHistory implements Stateful {
    /** Slopes over 4 ms favour the 40 to 150 Hz of a local deflection over T waves and wander. */
    private static final double SLOPE_RATE_HZ = 250;

    /** Enough for the fastest rhythm, and it puts the nulls of the smoothing on 50 Hz hum and its harmonics. */
    private static final double ACTIVITY_RATE_HZ = 50;

    private final Sensor[] sensors;
    private final Decimator slope;
    private final Decimator smoothing;
    private final SampleQueue activity;
    private final RhythmFinder finder;
    private float[] slopes = new float[0];

    ActivityHistory(List<Site> sites, double rateHz) {
        sensors = sites.stream().map(Site::sensor).toArray(Sensor[]::new);
        int slopeStep = (int) Math.max(1, Math.round(rateHz / SLOPE_RATE_HZ));
        int activityStep = (int) Math.max(1, Math.round(rateHz / slopeStep / ACTIVITY_RATE_HZ));
        slope = Decimator.blockSlope(sensors.length, slopeStep);
        smoothing = Decimator.smooth(sensors.length, activityStep);
        activity = new SampleQueue(sensors.length);
        finder = new RhythmFinder(rateHz / slopeStep / activityStep);
    }

    void append(float[][] samples, int from, int count) {
        int slopeCount = slope.outputsOf(count);
        if (slopes.length < slopeCount) {
            slopes = new float[slopeCount];
        }
        int at = activity.extend(smoothing.outputsOf(slopeCount));
        for (int channel = 0; channel < sensors.length; channel++) {
            if (sensors[channel] != Sensor.OTHER) {
                slope.filter(channel, samples[channel], from, count, slopes, 0);
                rectify(sensors[channel], slopes, slopeCount);
                smoothing.filter(channel, slopes, 0, slopeCount, activity.row(channel), at);
            }
        }
        slope.advance(count);
        smoothing.advance(slopeCount);
    }

    private static void rectify(Sensor sensor, float[] slopes, int count) {
        if (sensor == Sensor.BIPOLAR) {
            for (int i = 0; i < count; i++) {
                slopes[i] = Math.abs(slopes[i]);
            }
        } else if (sensor == Sensor.UNIPOLAR) {
            // Falls only: rises as well would double the rate of a signal that is close to a sine.
            for (int i = 0; i < count; i++) {
                slopes[i] = Math.abs(slopes[i]) - slopes[i];
            }
        }
    }

    /** Whether the history is long enough for the slowest rhythm. */
    boolean full() {
        return activity.length() >= RhythmFinder.WINDOW;
    }

    /** The rhythm of each channel in the newest window. Forgets what is older. */
    List<Rhythm> rhythms(double fibrillationHz) {
        activity.dropOldest(Math.max(0, activity.length() - RhythmFinder.WINDOW));
        List<Rhythm> rhythms = new ArrayList<>(sensors.length);
        for (int channel = 0; channel < sensors.length; channel++) {
            Rhythm found = sensors[channel] == Sensor.OTHER
                    ? Rhythm.blank(Status.NOT_TISSUE, 0)
                    : finder.find(sensors[channel], activity.row(channel), activity.length());
            rhythms.add(found.status() == Status.NO_CLEAR_PEAK ? finder.near(fibrillationHz, found) : found);
        }
        return rhythms;
    }

    void clear() {
        slope.clear();
        smoothing.clear();
        activity.dropOldest(activity.length());
    }

    @Override
    public void exchange(State s) {
        s.child("slope", slope);
        s.child("smoothing", smoothing);
        s.child("activity", activity);
    }
}
