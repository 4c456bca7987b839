package org.icaflow.stages.recordings;

import java.util.List;
import org.icaflow.numeric.Matrix;

/**
 * The features of one part of a recording, or of a whole feature table.
 *
 * @param values columns by rows
 */
public record Extracted(List<String> columns, Matrix values, Segmentation segmentation) {
    /**
     * Where the rows lie in their recording.
     *
     * @param part counts from 0 in each recording
     * @param events each row's event in the recording, or -1
     * @param markers each row's event as the file names it; empty without events
     * @param dropped how many segments had missing samples
     */
    public record Segmentation(int part, double[] starts, int[] events, List<String> markers, int dropped) {}
}
