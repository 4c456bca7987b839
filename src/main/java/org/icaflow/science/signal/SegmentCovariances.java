package org.icaflow.science.signal;

import java.util.List;
import org.icaflow.science.numeric.FloatMatrix;
import org.icaflow.science.numeric.Gram;
import org.icaflow.science.numeric.Matrix;

/** Takes the covariances of some segments from filtered runs as they lie, so that no channel is copied out in between. */
final class SegmentCovariances {
    private final List<Segment> segments;
    /** For each segment, samples by channels, less their means. */
    private final List<FloatMatrix> centred;

    SegmentCovariances(List<Segment> segments, int channels) {
        this.segments = segments;
        centred = segments.stream()
                .map(segment -> new FloatMatrix(segment.length(), channels))
                .toList();
    }

    void take(FilteredRun run) {
        for (int index = 0; index < segments.size(); index++) {
            Segment segment = segments.get(index);
            if (segment.from() >= run.start() && segment.from() + segment.length() <= run.end()) {
                int first = run.indexOf(segment.from());
                double[] means = ZeroPhaseFilter.KERNEL.means(run.samples(), first, run.lanes(), segment.length());
                centred.get(index).setColumns(run.channel(), run.channels(), run.samples(), first, means);
            }
        }
    }

    /** Divided by the number of samples. */
    Matrix of(int index) {
        return Gram.covarianceOfCentred(centred.get(index));
    }
}
