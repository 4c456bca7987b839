package org.icaflow.science.dipole;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Position;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Vectors;

/**
 * Fits one dipole to each of any number of topographies. The moment follows from the place by least squares; the place
 * is sought on a grid through the brain, and the best few distant grid points are then refined.
 */
public final class DipoleFit {
    /** A dipole has six parameters and the reference takes one more, so on fewer electrodes nearly any pattern fits. */
    public static final int LEAST_ELECTRODES = 12;

    /** As in MNE's fit_dipole, a dipole stays 5 mm inside the brain. */
    private static final double REACH = SphericalHead.BRAIN_RADIUS - 5;

    private static final double GRID_STEP = 15;
    private static final double FINEST_STEP = 0.05;
    private static final int STARTS = 3;
    private static final double BETWEEN_STARTS = 2 * GRID_STEP;
    private static final List<Position> AXES =
            List.of(new Position(1, 0, 0), new Position(0, 1, 0), new Position(0, 0, 1));

    private final int[] placed;
    private final SphericalHead head;
    private final List<Candidate> grid;

    /** @param basis orthonormal rows that span the average-referenced topographies of a dipole at the place */
    private record Candidate(Position place, List<double[]> basis) {
        Dipole on(double[] unitPattern) {
            double left = 1;
            for (double[] row : basis) {
                double along = Vectors.dot(row, unitPattern);
                left -= along * along;
            }
            return new Dipole(place, Math.max(0, left));
        }
    }

    /** Why no dipole can be fitted on these channels, as a clause; empty if one can. */
    public static Optional<String> obstacle(Montage montage) {
        int placed = montage.placed().length;
        if (placed >= LEAST_ELECTRODES) {
            return Optional.empty();
        }
        return Optional.of(
                placed == 0
                        ? "the channels have no known electrode positions"
                        : "a dipole needs at least " + LEAST_ELECTRODES
                                + " electrodes with known positions, and there are " + placed);
    }

    /** Channels without a position are left out. */
    public DipoleFit(Montage montage) {
        placed = montage.placed();
        head = new SphericalHead(montage.positionsAt(placed));
        List<Candidate> points = new ArrayList<>();
        int steps = (int) (REACH / GRID_STEP) + 1;
        for (int x = -steps; x <= steps; x++) {
            for (int y = -steps; y <= steps; y++) {
                for (int z = -steps; z <= steps; z++) {
                    Position place = new Position(x, y, z).times(GRID_STEP);
                    if (place.length() < REACH + GRID_STEP / 2) {
                        points.add(at(place));
                    }
                }
            }
        }
        grid = List.copyOf(points);
    }

    /** @param pattern a value for each of the montage's channels, against any reference */
    public Dipole fit(double[] pattern) {
        double[] unit = Vectors.unit(Descriptive.centred(
                Arrays.stream(placed).mapToDouble(c -> pattern[c]).toArray()));
        Comparator<Dipole> byResidual = Comparator.comparingDouble(Dipole::residualVariance);
        List<Dipole> starts = new ArrayList<>();
        for (Dipole guess :
                grid.stream().map(point -> point.on(unit)).sorted(byResidual).toList()) {
            if (starts.size() < STARTS
                    && starts.stream()
                            .allMatch(
                                    start -> start.place().minus(guess.place()).length() > BETWEEN_STARTS)) {
                starts.add(guess);
            }
        }
        return starts.stream().map(start -> refine(start, unit)).min(byResidual).orElseThrow();
    }

    /** Compass search: steps along the axes while one helps, and then halves the step. */
    private Dipole refine(Dipole start, double[] unit) {
        Dipole best = start;
        double step = GRID_STEP / 2;
        while (step >= FINEST_STEP) {
            Dipole before = best;
            for (Position axis : AXES) {
                for (int sign = -1; sign <= 1; sign += 2) {
                    Dipole moved =
                            at(best.place().plus(axis.times(sign * step))).on(unit);
                    if (moved.residualVariance() < best.residualVariance() - 1e-9) {
                        best = moved;
                        break;
                    }
                }
            }
            step = best.equals(before) ? step / 2 : step;
        }
        return best;
    }

    private Candidate at(Position wanted) {
        Position place = wanted.length() > REACH ? wanted.unit().times(REACH) : wanted;
        List<double[]> basis = new ArrayList<>();
        for (double[] field : head.leadField(place).values()) {
            double[] row = Descriptive.centred(field);
            for (double[] earlier : basis) {
                Vectors.addScaled(row, -Vectors.dot(row, earlier), earlier, 0);
            }
            // Electrodes along one line see nothing of one orientation, and what is left of it is rounding.
            if (Vectors.dot(row, row) > 1e-20) {
                basis.add(Vectors.unit(row));
            }
        }
        return new Candidate(place, basis);
    }
}
