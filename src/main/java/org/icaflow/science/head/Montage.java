package org.icaflow.science.head;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;

/**
 * Where a list of channels lie on the unit sphere. A channel is addressed by its index in that list.
 *
 * @param positions by name, of those channels whose place is known
 */
@StoredAs("Montage")
public record Montage(List<String> channels, Map<String, Position> positions) {
    /** A little more than the longest step between neighbours of the 10-20 system, in radians. */
    private static final double FARTHEST_NEIGHBOUR = Math.toRadians(52);

    /** In a denser cap, neighbours lie within this many times the distance to the nearest electrode. */
    private static final double SPACINGS = 1.6;

    /** Measured electrodes lie within this mean angle of their standard places, unless the file's axes are not ours. */
    private static final double FARTHEST_FROM_STANDARD = Math.toRadians(35);

    public Montage {
        channels = List.copyOf(channels);
        positions = Collections.unmodifiableMap(new TreeMap<>(positions));
    }

    /** By the channels' normalised names alone. */
    public static Montage standard(List<String> channels) {
        return of(channels, Map.of());
    }

    /**
     * Each channel takes its measured position, or else the standard one of its name. Measured positions that
     * contradict the names are passed over if the names place every channel that they do.
     *
     * @param measured a recording's own positions by channel name, in any unit; a sphere is fitted to all of them
     */
    public static Montage of(List<String> channels, Map<String, Position> measured) {
        Map<String, Position> own = new TreeMap<>(SphereFit.project(measured));
        own.keySet().retainAll(channels);
        Map<String, Position> positions = new TreeMap<>();
        if (!LetteredCap.matches(channels)) {
            channels.forEach(name -> StandardPositions.of(name).ifPresent(place -> positions.put(name, place)));
        }
        if (!positions.keySet().containsAll(own.keySet()) || meanAngle(own, positions) < FARTHEST_FROM_STANDARD) {
            positions.putAll(own);
        }
        return new Montage(channels, positions);
    }

    public Optional<Position> position(int channel) {
        return Optional.ofNullable(positions.get(channels.get(channel)));
    }

    /** The indices of the channels whose place is known. */
    public int[] placed() {
        return IntStream.range(0, channels.size())
                .filter(i -> position(i).isPresent())
                .toArray();
    }

    /** The names of the others. */
    public List<String> unplaced() {
        return channels.stream().filter(name -> !positions.containsKey(name)).toList();
    }

    /** The positions of these channels, all of which must be placed. */
    public List<Position> positionsAt(int... indices) {
        return Arrays.stream(indices).mapToObj(i -> position(i).orElseThrow()).toList();
    }

    /** For each channel, the indices of its neighbours, ascending. The relation is mutual; an unplaced one has none. */
    public int[][] neighbours() {
        int[] placed = placed();
        List<Position> places = positionsAt(placed);
        double[] spacing =
                places.stream().mapToDouble(place -> toNearest(place, places)).toArray();
        int[][] neighbours = new int[channels.size()][0];
        for (int i = 0; i < placed.length; i++) {
            int own = i;
            neighbours[placed[i]] = IntStream.range(0, placed.length)
                    .filter(other -> other != own
                            && places.get(own).angleTo(places.get(other))
                                    < Math.min(FARTHEST_NEIGHBOUR, SPACINGS * Math.max(spacing[own], spacing[other])))
                    .map(other -> placed[other])
                    .toArray();
        }
        return neighbours;
    }

    private static double toNearest(Position place, List<Position> all) {
        return all.stream()
                .mapToDouble(place::angleTo)
                .filter(angle -> angle > 1e-9)
                .min()
                .orElse(0);
    }

    private static double meanAngle(Map<String, Position> some, Map<String, Position> all) {
        return some.entrySet().stream()
                .mapToDouble(entry -> entry.getValue().angleTo(Objects.requireNonNull(all.get(entry.getKey()))))
                .average()
                .orElse(0);
    }
}
