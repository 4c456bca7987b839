package org.icaflow.science.head;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** Puts measured electrode positions, in any unit and about any origin, on the unit sphere. */
final class SphereFit {
    /** Points that lie more nearly in one plane than this do not settle a sphere. */
    private static final double WORST_CONDITION = 1e3;

    private SphereFit() {}

    /** Files write zeros or NaN for an electrode that was not measured; those are left out. */
    static Map<String, Position> project(Map<String, Position> measured) {
        Map<String, Position> known = new TreeMap<>(measured);
        known.values().removeIf(place -> !Double.isFinite(place.length()) || place.length() == 0);
        if (Set.copyOf(known.values()).size() * 2 <= known.size()) {
            return Map.of();
        }
        Position centre = centre(List.copyOf(known.values()));
        known.replaceAll((name, place) -> place.minus(centre).unit());
        return known;
    }

    /** Least squares on |p|^2 = 2 c.p + k, which is linear in the centre c. */
    private static Position centre(List<Position> points) {
        Position origin = new Position(0, 0, 0);
        if (points.size() < 4) {
            return origin;
        }
        Position mean = points.stream().reduce(origin, Position::plus).times(1.0 / points.size());
        double scale =
                points.stream().mapToDouble(p -> p.minus(mean).length()).max().orElseThrow();
        double[][] rows = new double[points.size()][];
        DMatrixRMaj squares = new DMatrixRMaj(points.size(), 1);
        for (int i = 0; i < points.size(); i++) {
            Position p = points.get(i).minus(mean).times(1 / scale);
            rows[i] = new double[] {2 * p.x(), 2 * p.y(), 2 * p.z(), 1};
            squares.set(i, 0, p.dot(p));
        }
        DMatrixRMaj design = new DMatrixRMaj(rows);
        DMatrixRMaj solved = new DMatrixRMaj(4, 1);
        if (!(NormOps_DDRM.conditionP2(design) < WORST_CONDITION) || !CommonOps_DDRM.solve(design, squares, solved)) {
            return origin;
        }
        return mean.plus(new Position(solved.get(0), solved.get(1), solved.get(2)).times(scale));
    }
}
