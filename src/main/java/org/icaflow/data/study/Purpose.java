package org.icaflow.data.study;

import java.util.Set;

/**
 * What the rest of a pipeline asks of its data, as far as that bears on loading them.
 *
 * @param markers the keys of segment.events
 * @param repairsChannels whether channels that are marked as bad are interpolated, and so stay in the study
 * @param columns those that keys outside the section data name; in a feature table they are no features
 */
public record Purpose(Set<String> markers, boolean repairsChannels, Set<String> columns) {
    public static final Purpose NONE = new Purpose(Set.of(), false, Set.of());
}
