package org.icaflow.features;

import java.util.List;
import org.icaflow.numeric.Matrix;

/**
 * The features of some segments of one recording.
 *
 * @param values columns by kept segments
 * @param kept indices into the segments that were given; the others had missing samples
 * @param warnings about the channels and the dropped segments; they do not name the file
 */
public record FeatureBlock(List<String> columns, Matrix values, int[] kept, List<String> warnings) {}
