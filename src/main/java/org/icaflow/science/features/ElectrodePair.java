package org.icaflow.science.features;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.icaflow.science.head.LetteredCap;
import org.icaflow.science.signal.ScalpPosition;

/** Two channels, as indices, whose coherence is a feature. */
record ElectrodePair(int first, int second) {
    /** A little more than the longest step between neighbours of the 10-20 system. */
    private static final double FARTHEST_NEIGHBOUR = 0.65;

    /** In a denser cap, neighbours lie within this many times the distance to the nearest electrode. */
    private static final double SPACINGS = 1.5;

    private static final double TIE = 1e-9;

    /** The left-right pairs and the neighbours, among those channels whose place is known. */
    static List<ElectrodePair> among(List<String> channels) {
        if (LetteredCap.matches(channels)) {
            return List.of();
        }
        List<Optional<ScalpPosition>> places =
                channels.stream().map(ScalpPosition::of).toList();
        List<ScalpPosition> known = places.stream().flatMap(Optional::stream).toList();
        List<ElectrodePair> pairs = new ArrayList<>();
        for (int first = 0; first < places.size(); first++) {
            for (int second = first + 1; second < places.size(); second++) {
                Optional<ScalpPosition> a = places.get(first);
                Optional<ScalpPosition> b = places.get(second);
                if (a.isPresent() && b.isPresent() && belongTogether(a.get(), b.get(), known)) {
                    pairs.add(new ElectrodePair(first, second));
                }
            }
        }
        return pairs;
    }

    private static boolean belongTogether(ScalpPosition a, ScalpPosition b, List<ScalpPosition> all) {
        double spacing = Math.max(toNearest(a, all), toNearest(b, all));
        return a.mirrored().distanceTo(b) < TIE || a.distanceTo(b) < Math.min(FARTHEST_NEIGHBOUR, SPACINGS * spacing);
    }

    private static double toNearest(ScalpPosition place, List<ScalpPosition> all) {
        return all.stream()
                .mapToDouble(place::distanceTo)
                .filter(distance -> distance > TIE)
                .min()
                .orElse(0);
    }
}
