package org.icaflow.science.ica.labels;

import org.icaflow.base.StoredAs;
import org.icaflow.science.dipole.Dipole;
import org.icaflow.science.ica.ComponentKind;
import org.icaflow.science.signal.PowerSpectrum;
import org.jspecify.annotations.Nullable;

/**
 * A component's automatic label, with the evidence.
 *
 * @param reason the rule that applied, with this component's figures
 * @param spectrum of the component at unit variance
 * @param dipole null where none can be fitted
 */
@StoredAs("ComponentLabel")
public record ComponentLabel(
        ComponentKind kind,
        String reason,
        PowerSpectrum spectrum,
        @Nullable Dipole dipole) {}
