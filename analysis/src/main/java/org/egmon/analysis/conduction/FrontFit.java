package org.egmon.analysis.conduction;

import java.util.Arrays;

/** A weighted least-squares surface through a patch's activation times. One object serves fit after fit. */
final class FrontFit {
    /** 1, u and v; and then u², uv and v². */
    static final int PLANE = 3;

    static final int QUADRATIC = 6;

    /** Two more points than terms leave the least that says anything about the scatter. */
    private static final int SPARE_POINTS = 2;

    /** A term with less than this of its own, once the others are taken out, is not determined by the sites. */
    private static final double LEAST_PIVOT_SHARE = 0.01;

    private final double[][] factor = new double[QUADRATIC][QUADRATIC];
    private final double[] terms = new double[QUADRATIC];
    private final double[] coefficients = new double[QUADRATIC];
    private int size;
    private double varianceMs2;
    private int worst;

    /**
     * Returns false where the measured sites do not determine the surface.
     *
     * @param left the place in the patch of a site to leave out, or -1
     */
    boolean fit(Patch patch, float[] activationMs, int size, int left) {
        this.size = size;
        Arrays.fill(coefficients, 0);
        for (int row = 0; row < size; row++) {
            Arrays.fill(factor[row], 0);
        }
        int points = 0;
        for (int i = 0; i < patch.sites.length; i++) {
            double timeMs = activationMs[patch.sites[i]];
            if (i != left && !Double.isNaN(timeMs)) {
                add(patch.u[i], patch.v[i], patch.weights[i], timeMs);
                points++;
            }
        }
        if (points < size + (size == PLANE ? 1 : SPARE_POINTS) || !decompose()) {
            return false;
        }
        forward(coefficients);
        for (int row = size - 1; row >= 0; row--) {
            for (int below = row + 1; below < size; below++) {
                coefficients[row] -= factor[below][row] * coefficients[below];
            }
            coefficients[row] /= factor[row][row];
        }
        varianceMs2 = squaredResiduals(patch, activationMs, left) / (points - size);
        return true;
    }

    /** The gradient at the site, in ms for each patch radius. */
    double slopeU() {
        return coefficients[1];
    }

    double slopeV() {
        return coefficients[2];
    }

    double slope() {
        return Math.sqrt(slopeU() * slopeU() + slopeV() * slopeV());
    }

    /** The standard error of the gradient's length, as a share of it. */
    double errorShare() {
        double slope = slope();
        Arrays.fill(terms, 0);
        terms[1] = slopeU() / slope;
        terms[2] = slopeV() / slope;
        forward(terms);
        double leverage = 0;
        for (int i = 0; i < size; i++) {
            leverage += terms[i] * terms[i];
        }
        return Math.sqrt(varianceMs2 * leverage) / slope;
    }

    /** By what share the gradient grows over one patch radius along the wave's way. */
    double bendAlong() {
        return bend(slopeU(), slopeV());
    }

    /** By what share the gradient turns over one patch radius across that way; positive where the front spreads. */
    double bendAcross() {
        return bend(-slopeV(), slopeU());
    }

    /** The scatter of the times about the surface. */
    double varianceMs2() {
        return varianceMs2;
    }

    /** The place in the patch of the site furthest from the surface. */
    int worst() {
        return worst;
    }

    private double bend(double u, double v) {
        double slope = slope();
        return 2
                * (coefficients[3] * u * u + coefficients[4] * u * v + coefficients[5] * v * v)
                / (slope * slope * slope);
    }

    private void add(double u, double v, double weight, double timeMs) {
        terms[0] = 1;
        terms[1] = u;
        terms[2] = v;
        terms[3] = u * u;
        terms[4] = u * v;
        terms[5] = v * v;
        for (int row = 0; row < size; row++) {
            double term = weight * terms[row];
            double[] sums = factor[row];
            coefficients[row] += term * timeMs;
            for (int column = 0; column <= row; column++) {
                sums[column] += term * terms[column];
            }
        }
    }

    /** Cholesky, in place. */
    private boolean decompose() {
        for (int row = 0; row < size; row++) {
            double own = factor[row][row];
            for (int column = 0; column <= row; column++) {
                double rest = factor[row][column];
                for (int k = 0; k < column; k++) {
                    rest -= factor[row][k] * factor[column][k];
                }
                if (column == row && !(rest > LEAST_PIVOT_SHARE * own + 1e-9)) {
                    return false;
                }
                factor[row][column] = column == row ? Math.sqrt(rest) : rest / factor[column][column];
            }
        }
        return true;
    }

    private void forward(double[] values) {
        for (int row = 0; row < size; row++) {
            for (int k = 0; k < row; k++) {
                values[row] -= factor[row][k] * values[k];
            }
            values[row] /= factor[row][row];
        }
    }

    private double squaredResiduals(Patch patch, float[] activationMs, int left) {
        double[] c = coefficients;
        double sum = 0;
        double largest = -1;
        for (int i = 0; i < patch.sites.length; i++) {
            double u = patch.u[i];
            double v = patch.v[i];
            double residual =
                    activationMs[patch.sites[i]] - (c[0] + u * (c[1] + c[3] * u + c[4] * v) + v * (c[2] + c[5] * v));
            if (i != left && !Double.isNaN(residual)) {
                sum += patch.weights[i] * residual * residual;
                worst = residual * residual > largest ? i : worst;
                largest = Math.max(largest, residual * residual);
            }
        }
        return sum;
    }
}
