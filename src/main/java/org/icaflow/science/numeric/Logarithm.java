package org.icaflow.science.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The logarithms of many positive definite matrices, by one inverse and about ten products in single precision each.
 * Eigenvalues of a logarithm are right to about 1e-3, and its entries to 1e-4. For one thread.
 *
 * <p>With X = exp(T), T = (X - X^-1) h(X + X^-1 - 2), where h(2 cosh t - 2) = t / (2 sinh t). A polynomial for h needs
 * far fewer terms than one for the logarithm, and the inverse tells how many.
 */
public final class Logarithm {
    /** Keeps the logarithm finite where every channel is flat. */
    private static final double LEAST_EIGENVALUE = 1e-30;

    /** The series of step k serves up to 2^(k/2). Past the last, single precision would lose the least eigenvalues. */
    private static final int STEPS = 19;

    private static final List<ChebyshevSeries> SERIES = new ArrayList<>();

    static {
        for (int step = 0; step < STEPS; step++) {
            double top = top(step);
            SERIES.add(ChebyshevSeries.of(x -> h(top * (x + 1) / 2), 2e-4 / (top + 2)));
        }
    }

    private final int size;
    /** Its places in an upper triangle. */
    private final int[] diagonal;

    private final @Nullable Matrix whitening;
    private final double whiteningScale;
    private final FloatMatrix roundedWhitening;
    private final FloatMatrix x;
    private final FloatMatrix inverse;
    private final FloatMatrix factor;
    private final List<FloatMatrix> room = new ArrayList<>();

    /** For log(C). */
    public Logarithm(int size) {
        this(size, null);
    }

    /** For log(W C W), with a symmetric W. */
    public Logarithm(Matrix whitening) {
        this(whitening.rows(), whitening);
    }

    private Logarithm(int size, @Nullable Matrix whitening) {
        this.size = size;
        diagonal = IntStream.range(0, size)
                .map(row -> row * (2 * size - row + 1) / 2)
                .toArray();
        this.whitening = whitening;
        whiteningScale = whitening == null ? 1 : whitening.largestMagnitude();
        roundedWhitening = new FloatMatrix(size, size);
        if (whitening != null) {
            roundedWhitening.set(whitening, 1 / whiteningScale);
        }
        x = new FloatMatrix(size, size);
        inverse = new FloatMatrix(size, size);
        factor = new FloatMatrix(size, size);
        while (room.size() < SERIES.get(STEPS - 1).room()) {
            room.add(new FloatMatrix(size, size));
        }
    }

    private static double top(int step) {
        return StrictMath.pow(2, step / 2.0);
    }

    private static double h(double z) {
        double twiceSinh = Math.sqrt(z * (z + 4));
        return StrictMath.log1p((z + twiceSinh) / 2) / twiceSinh;
    }

    /** In double precision by the eigenvalues, which is also where {@link #inPlace} takes a nearly singular matrix. */
    public static Matrix exact(Matrix symmetric) {
        return Eigen.of(symmetric).map(value -> StrictMath.log(Math.max(value, LEAST_EIGENVALUE)));
    }

    /** Overwrites a matrix's upper triangle, row by row, with its logarithm's. */
    public void inPlace(double[] upper) {
        double scale = Descriptive.mean(Indices.pick(upper, diagonal));
        x.setSymmetric(upper, 1 / scale);
        if (whitening != null) {
            factor.clear().addProduct(x, roundedWhitening);
            x.clear().addSymmetricProduct(roundedWhitening, factor);
        }
        FloatMatrix lower = room.get(0).clear();
        FloatCholesky.invertFactor(factor.clear().mix(0, -1, x), lower);
        inverse.clear().addSymmetricProduct(lower, lower);
        double centre = Math.sqrt(x.norm() / inverse.norm());
        FloatMatrix z = room.get(0)
                .clear()
                .mix(0, 1 / centre, x)
                .mix(1, centre, inverse)
                .addToDiagonal(-2);
        FloatMatrix square = room.get(1).clear().addSymmetricProduct(z, z);
        double step = Math.max(0, Math.ceil(StrictMath.log(square.norm()) / StrictMath.log(2)));
        if (!(step < STEPS)) {
            Matrix covariance = Matrix.fromUpperTriangle(size, entry -> upper[entry]);
            Matrix exact = exact(
                    whitening == null ? covariance : whitening.times(covariance).times(whitening));
            System.arraycopy(exact.upperTriangle(1), 0, upper, 0, upper.length);
            return;
        }
        double stretch = 4 / top((int) step);
        square.mix(stretch * stretch, -4 * stretch, z).addToDiagonal(2);
        z.mix(stretch, 0, z).addToDiagonal(-2);
        FloatMatrix series = SERIES.get((int) step).at(room);
        factor.clear()
                .addSymmetricProduct(x.mix(1 / centre, -centre, inverse), series)
                .getUpper(upper);
        double shift = StrictMath.log(scale * centre) + 2 * StrictMath.log(whiteningScale);
        for (int entry : diagonal) {
            upper[entry] += shift;
        }
    }
}
