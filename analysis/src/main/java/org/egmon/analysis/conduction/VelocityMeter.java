package org.egmon.analysis.conduction;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Conduction velocity at each site: a quadratic surface is fitted to the activation times around it, and the velocity
 * is the gradient over its squared length (Bayly and others, 1998). A beat's result depends on that beat alone.
 */
public final class VelocityMeter {
    /** On a square grid, all sites within two spacings, and within four. */
    private static final int NARROW_SITES = 13;

    private static final int WIDE_SITES = 49;

    /** Room for the sites that tie with the last of the wide patch. */
    private static final int MOST_SITES = 57;

    /** The speed is withheld if its standard error is more than this share of it. */
    private static final double LARGEST_ERROR_SHARE = 0.2;

    /** Above this share, a wider patch or one without its worst site may do better. */
    private static final double GOOD_ERROR_SHARE = 0.1;

    /** A wider patch with this many times the variance has not averaged noise away, but failed to follow the front. */
    private static final double MISFIT_RATIO = 2;

    /** Where fronts meet or start, the gradient changes within the patch by a good part of itself. */
    private static final double LARGEST_BEND = 0.6;

    /** A front may spread more than that, as it does along the fibres near a pacing site. */
    private static final double LARGEST_SPREAD = 1.6;

    /** No muscle conducts faster. Sites that activate together were reached from below, or by a far field. */
    private static final double FASTEST_M_PER_S = 3;

    /** Whether a site has a velocity, or why not. */
    public enum Status {
        MEASURED,
        NO_SURFACE,
        NO_ACTIVATION,
        TOO_FEW_NEIGHBOURS,
        POOR_FIT,
        BREAKTHROUGH,
        COLLISION
    }

    private final @Nullable Patch[] first;
    private final @Nullable Patch[] wider;
    private final FrontFit fit = new FrontFit();
    private final double[] direction = new double[3];
    private double speedMPerS;
    private double errorShare;
    private double varianceMs2;
    private Status status = Status.NO_SURFACE;

    /**
     * Prepares each site's neighbourhood.
     *
     * @param positionsMm x, y and z of each site
     * @param pixels whether they are a camera's, whose neighbours lie less than a sample apart in time
     */
    public VelocityMeter(double[][] positionsMm, boolean pixels) {
        first = new Patch[positionsMm.length];
        wider = new Patch[positionsMm.length];
        boolean level = Arrays.stream(positionsMm).allMatch(position -> position[2] == positionsMm[0][2]);
        for (int site = 0; site < first.length; site++) {
            int[] nearest = Patch.nearest(positionsMm, site, MOST_SITES);
            first[site] = Patch.of(positionsMm, nearest, pixels ? WIDE_SITES : NARROW_SITES);
            wider[site] = level && !pixels ? Patch.of(positionsMm, nearest, WIDE_SITES) : null;
        }
    }

    /**
     * Measures one site. The speed and direction then hold until the next call.
     *
     * @param activationMs of every site; NaN where there is none
     */
    public Status measure(int site, float[] activationMs) {
        Patch patch = first[site];
        if (patch == null) {
            return Status.NO_SURFACE;
        }
        if (Float.isNaN(activationMs[site])) {
            return Status.NO_ACTIVATION;
        }
        status = Status.TOO_FEW_NEIGHBOURS;
        errorShare = Double.POSITIVE_INFINITY;
        varianceMs2 = Double.POSITIVE_INFINITY;
        if (attempt(patch, activationMs, FrontFit.QUADRATIC, -1) && errorShare > LARGEST_ERROR_SHARE) {
            attempt(patch, activationMs, FrontFit.QUADRATIC, fit.worst());
        }
        Patch wide = wider[site];
        if (wide != null && errorShare > GOOD_ERROR_SHARE) {
            attempt(wide, activationMs, FrontFit.QUADRATIC, -1);
        }
        // Two rows of electrodes, or a handful, determine a plane and no more.
        if (status == Status.TOO_FEW_NEIGHBOURS) {
            attempt(patch, activationMs, FrontFit.PLANE, -1);
        }
        return status;
    }

    public double speedMPerS() {
        return speedMPerS;
    }

    /** One component of the unit vector along which the wave travels. */
    public double direction(int axis) {
        return direction[axis];
    }

    /** Keeps the fit if it is the most precise so far, and returns whether there was one. */
    private boolean attempt(Patch patch, float[] activationMs, int terms, int left) {
        if (!fit.fit(patch, activationMs, terms, left)) {
            return false;
        }
        double slope = fit.slope();
        double share = slope == 0 ? Double.MAX_VALUE : fit.errorShare();
        if (share < errorShare && fit.varianceMs2() <= MISFIT_RATIO * varianceMs2) {
            varianceMs2 = fit.varianceMs2();
            errorShare = share;
            speedMPerS = patch.radiusMm / slope;
            for (int axis = 0; axis < 3; axis++) {
                direction[axis] = (fit.slopeU() * patch.axes[0][axis] + fit.slopeV() * patch.axes[1][axis]) / slope;
            }
            status = judge();
        }
        return true;
    }

    private Status judge() {
        double along = fit.bendAlong();
        double across = fit.bendAcross();
        if (along < -LARGEST_BEND || across < -LARGEST_BEND || along > LARGEST_BEND || across > LARGEST_SPREAD) {
            return along + across < 0 ? Status.COLLISION : Status.BREAKTHROUGH;
        }
        if (speedMPerS > FASTEST_M_PER_S) {
            return Status.BREAKTHROUGH;
        }
        return errorShare > LARGEST_ERROR_SHARE ? Status.POOR_FIT : Status.MEASURED;
    }
}
