package org.icaflow.science.dipole;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.head.Position;
import org.icaflow.science.numeric.Matrix;

/**
 * The potentials of a current dipole on four concentric spheres (brain, cerebrospinal fluid, skull and scalp), by the
 * exact series in Legendre polynomials. The radii and conductivities are the defaults of MNE's make_sphere_model.
 * Places are in millimetres from the centre, on the axes of {@link Position}.
 */
public final class SphericalHead {
    public static final double RADIUS = 90;

    private static final double[] SHELLS = {0.90, 0.92, 0.97, 1};

    /** In siemens per metre. */
    private static final double[] CONDUCTIVITIES = {0.33, 1, 0.004, 0.33};

    public static final double BRAIN_RADIUS = SHELLS[0] * RADIUS;

    /** The series ends once the eccentricity to the power of the degree is below this. */
    private static final double NEGLIGIBLE = 1e-7;

    private static final int MOST_DEGREES = 160;
    private static final double[] COEFFICIENTS = IntStream.range(0, MOST_DEGREES)
            .mapToDouble(i -> coefficient(i + 1))
            .toArray();

    private final List<Position> electrodes;

    /** Only the electrodes' directions count. */
    public SphericalHead(List<Position> electrodes) {
        this.electrodes = electrodes.stream().map(Position::unit).toList();
    }

    /**
     * In a shell the potential of one degree is a r^n + b / r^(n+1). No current leaves the scalp, and potential and
     * radial current are continuous; followed inwards, that gives the b of the brain, which is the source's own.
     */
    private static double coefficient(int n) {
        double rising = n + 1;
        double falling = n;
        for (int shell = SHELLS.length - 1; shell > 0; shell--) {
            double step = SHELLS[shell - 1] / SHELLS[shell];
            rising *= StrictMath.pow(step, n);
            falling /= StrictMath.pow(step, n + 1);
            double potential = rising + falling;
            double slope = (n * rising - (n + 1) * falling) * CONDUCTIVITIES[shell] / CONDUCTIVITIES[shell - 1];
            falling = (n * potential - slope) / (2 * n + 1);
            rising = potential - falling;
        }
        double source = falling * StrictMath.pow(SHELLS[0], n + 1);
        // A nanoampere metre over square millimetres and siemens per metre is 1000 microvolts.
        return 1000 * (2 * n + 1) / source / (4 * Math.PI * CONDUCTIVITIES[0] * RADIUS * RADIUS);
    }

    /** Microvolts against infinity for one nanoampere metre along x, y and z: three rows by the electrodes. */
    public Matrix leadField(Position place) {
        double eccentricity = place.length() / RADIUS;
        Position outwards = eccentricity == 0 ? new Position(0, 0, 1) : place.unit();
        int count = electrodes.size();
        double[] cosines = electrodes.stream().mapToDouble(outwards::dot).toArray();
        double[] radial = new double[count];
        double[] tangential = new double[count];
        double[] before = new double[count];
        Arrays.fill(before, 1);
        double[] legendre = cosines.clone();
        double[] slopes = before.clone();
        double power = 1;
        for (int n = 1; n <= MOST_DEGREES && power > NEGLIGIBLE; n++) {
            double weight = COEFFICIENTS[n - 1] * power;
            double share = n / (n + 1.0);
            for (int e = 0; e < count; e++) {
                double now = legendre[e];
                radial[e] += weight * n * now;
                tangential[e] += weight * slopes[e];
                slopes[e] = (n + 1) * now + cosines[e] * slopes[e];
                legendre[e] = (1 + share) * cosines[e] * now - share * before[e];
                before[e] = now;
            }
            power *= eccentricity;
        }
        Matrix field = Matrix.zeros(3, count);
        for (int e = 0; e < count; e++) {
            Position gain = outwards.times(radial[e] - cosines[e] * tangential[e])
                    .plus(electrodes.get(e).times(tangential[e]));
            field.set(0, e, gain.x());
            field.set(1, e, gain.y());
            field.set(2, e, gain.z());
        }
        return field;
    }

    /** In microvolts at each electrode, for a moment in nanoampere metres. */
    public double[] potentials(Position place, Position moment) {
        return Matrix.of(new double[] {moment.x(), moment.y(), moment.z()})
                .times(leadField(place))
                .row(0);
    }
}
