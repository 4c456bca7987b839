package org.icaflow.science.dipole;

import org.icaflow.base.StoredAs;
import org.icaflow.science.head.Position;

/**
 * The one dipole that best explains a topography.
 *
 * @param place millimetres from the centre of the {@link SphericalHead}
 * @param residualVariance the share of the topography's sum of squares that it leaves, under an average reference
 */
@StoredAs("Dipole")
public record Dipole(Position place, double residualVariance) {
    /** The usual limit for a component that one patch of cortex could have made. */
    public static final double DIPOLAR = 0.15;

    public boolean isDipolar() {
        return residualVariance <= DIPOLAR;
    }

    /** Millimetres below the surface of the brain. */
    public double depth() {
        return SphericalHead.BRAIN_RADIUS - place.length();
    }
}
