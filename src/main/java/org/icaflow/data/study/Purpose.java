package org.icaflow.data.study;

import java.util.Set;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.SegmentSettings;

/**
 * What the rest of a pipeline asks of its recordings, as far as that bears on loading them.
 *
 * @param markers the keys of segment.events
 * @param repairsChannels whether channels that are marked as bad are interpolated, and so stay in the study
 */
public record Purpose(Set<String> markers, boolean repairsChannels) {
    public static final Purpose NONE = new Purpose(Set.of(), false);

    public static Purpose of(SegmentSettings segment, PreprocessSettings preprocess) {
        return new Purpose(Set.copyOf(segment.events().keySet()), preprocess.repairs());
    }
}
