package org.egmon.analysis.conduction;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.jspecify.annotations.Nullable;

/** A site and its neighbours, laid out in the tangent plane with the site at the origin. */
final class Patch {
    /** Neighbours this much thicker than wide fill a volume, or wrap around too sharp a bend. */
    private static final double THICKEST_SHARE = 0.5;

    /** Sites as far away as the last one wanted, but for rounding, come too, so that a grid's patch is symmetric. */
    private static final double TIE_RATIO = 1.001;

    /** A site one radius away counts about a fifth. Steeper weights follow a focus better, and average less noise away. */
    private static final double WEIGHT_DECAY = 1.5;

    final int[] sites;

    /** Coordinates in the plane, in units of {@link #radiusMm}. */
    final double[] u;

    final double[] v;

    /** Near sites count for more, since a quadratic follows a curved front only so far. */
    final double[] weights;

    /** The plane's two axes in space. */
    final double[][] axes;

    /** The root mean square distance of the neighbours. */
    final double radiusMm;

    private Patch(int[] sites, double[][] offsetsMm, double[][] axes) {
        this.sites = sites;
        this.axes = axes;
        u = new double[sites.length];
        v = new double[sites.length];
        weights = new double[sites.length];
        double squares = 0;
        for (double[] offset : offsetsMm) {
            squares += dot(offset, offset);
        }
        radiusMm = Math.sqrt(squares / sites.length);
        for (int i = 0; i < sites.length; i++) {
            double along = dot(offsetsMm[i], axes[0]);
            double across = dot(offsetsMm[i], axes[1]);
            double flatMm = Math.sqrt(along * along + across * across);
            double stretch = flatMm == 0 ? 0 : arcMm(Math.sqrt(dot(offsetsMm[i], offsetsMm[i])), flatMm) / flatMm;
            u[i] = along * stretch / radiusMm;
            v[i] = across * stretch / radiusMm;
            weights[i] = StrictMath.exp(-WEIGHT_DECAY * (u[i] * u[i] + v[i] * v[i]));
        }
    }

    /**
     * The patch of about {@code size} sites, or null where they form no surface.
     *
     * @param nearest the site itself and then the others, by distance
     */
    static @Nullable Patch of(double[][] positionsMm, int[] nearest, int size) {
        double[] centre = positionsMm[nearest[0]];
        int count = Math.min(size, nearest.length);
        double reach = TIE_RATIO * squaredDistance(centre, positionsMm[nearest[count - 1]]);
        while (count < nearest.length && squaredDistance(centre, positionsMm[nearest[count]]) <= reach) {
            count++;
        }
        double[][] offsetsMm = new double[count][3];
        boolean level = true;
        for (int i = 0; i < count; i++) {
            for (int axis = 0; axis < 3; axis++) {
                offsetsMm[i][axis] = positionsMm[nearest[i]][axis] - centre[axis];
            }
            level &= offsetsMm[i][2] == 0;
        }
        double[][] axes = level ? new double[][] {{1, 0, 0}, {0, 1, 0}} : tangents(offsetsMm);
        return reach == 0 || axes.length == 0 ? null : new Patch(Arrays.copyOf(nearest, count), offsetsMm, axes);
    }

    /** A site and those nearest to it, by distance. */
    static int[] nearest(double[][] positionsMm, int site, int most) {
        int[] found = new int[Math.min(most, positionsMm.length)];
        double[] squares = new double[found.length];
        found[0] = site;
        int count = 1;
        // Sites close in number tend to be close in space, so going outwards saves most of the shifting.
        for (int step = 1; step < 2 * positionsMm.length; step++) {
            int other = site + (step % 2 == 0 ? step / 2 : -(step + 1) / 2);
            if (other < 0 || other >= positionsMm.length) {
                continue;
            }
            double square = squaredDistance(positionsMm[site], positionsMm[other]);
            if (count == found.length && square >= squares[count - 1]) {
                continue;
            }
            int at = count < found.length ? count++ : count - 1;
            for (; at > 1 && squares[at - 1] > square; at--) {
                squares[at] = squares[at - 1];
                found[at] = found[at - 1];
            }
            squares[at] = square;
            found[at] = other;
        }
        return found;
    }

    /** The wave follows the wall: the arc of the circle that touches the plane here and passes through the site. */
    private static double arcMm(double chordMm, double flatMm) {
        double angle = StrictMath.acos(Math.min(1, flatMm / chordMm));
        return angle < 1e-6 ? chordMm : chordMm * angle / StrictMath.sin(angle);
    }

    /** The two widest principal axes; none for a volume. */
    private static double[][] tangents(double[][] offsetsMm) {
        DMatrixRMaj centred = new DMatrixRMaj(offsetsMm);
        for (int axis = 0; axis < 3; axis++) {
            double sum = 0;
            for (double[] offset : offsetsMm) {
                sum += offset[axis];
            }
            for (int i = 0; i < offsetsMm.length; i++) {
                centred.add(i, axis, -sum / offsetsMm.length);
            }
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(centred.numRows, 3, false, true, true);
        if (centred.numRows < 3 || !svd.decompose(centred)) {
            return new double[0][];
        }
        DMatrixRMaj widths = svd.getW(null);
        DMatrixRMaj axes = svd.getV(null, true);
        SingularOps_DDRM.descendingOrder(null, false, widths, axes, true);
        if (widths.get(2, 2) > THICKEST_SHARE * widths.get(1, 1)) {
            return new double[0][];
        }
        return new double[][] {Arrays.copyOfRange(axes.data, 0, 3), Arrays.copyOfRange(axes.data, 3, 6)};
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double squaredDistance(double[] a, double[] b) {
        double x = a[0] - b[0];
        double y = a[1] - b[1];
        double z = a[2] - b[2];
        return x * x + y * y + z * z;
    }
}
