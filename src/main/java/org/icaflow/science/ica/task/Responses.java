package org.icaflow.science.ica.task;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Matrix;

/**
 * Each component's event-locked mean and power in each class, in units of its standard deviation.
 *
 * @param times the middle of each bin, in seconds from the onset; empty where there are no events
 * @param means for each class, components by times; NaN where the class has no sample
 * @param powers likewise, the variance over the trials, which is the power that is not locked in phase
 */
@StoredAs("ComponentResponses")
public record Responses(double[] times, List<Matrix> means, List<Matrix> powers) {}
