package org.icaflow.science.signal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.signal.quality.RecordingLevels;
import org.jspecify.annotations.Nullable;

/**
 * What became of a recording: every segment that the settings ask for is either kept or among the losses.
 *
 * @param kept the rows of every table: event by event, and in order of time within each
 * @param losses in order of time
 * @param seconds the length of a segment
 * @param levels of the stored samples; null where they were not measured
 */
@StoredAs("CutSegments")
public record CutSegments(
        List<Segment> kept,
        List<Loss> losses,
        double seconds,
        @Nullable RecordingLevels levels) {
    public CutSegments {
        kept = List.copyOf(kept);
        losses = losses.stream().sorted(Comparator.comparingDouble(Loss::start)).toList();
    }

    public CutSegments withLevels(RecordingLevels measured) {
        return new CutSegments(kept, losses, seconds, measured);
    }

    /** Without the trials that begin at these times, which another recording holds too. */
    public CutSegments withoutCopies(Set<Double> starts) {
        Map<Boolean, List<Segment>> copied =
                kept.stream().collect(Collectors.partitioningBy(segment -> starts.contains(segment.start())));
        return new CutSegments(
                copied.getOrDefault(false, List.of()),
                Stream.concat(
                                losses.stream(),
                                copied.getOrDefault(true, List.of()).stream()
                                        .map(segment -> Loss.of(segment, Loss.Reason.COPY, "in another file")))
                        .toList(),
                seconds,
                levels);
    }

    /** How many segments were dropped for what their samples hold. */
    public int rejected() {
        return (int) losses.stream().filter(loss -> loss.reason().isInSamples()).count();
    }
}
