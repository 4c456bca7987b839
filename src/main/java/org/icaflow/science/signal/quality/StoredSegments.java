package org.icaflow.science.signal.quality;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.Segments;

/**
 * Looks for flat and repeated segments among the stored samples, since filters and the reference hide both. A glimpse of each
 * segment rules out nearly all, and only the others are read whole.
 */
public final class StoredSegments {
    private static final int GLIMPSE = 12;

    private final PreparedSignal stored;
    private final List<Segment> segments;
    private final List<Matrix> glimpses;

    /** @param names channels that are stored at one rate */
    StoredSegments(Recording recording, Preparation preparation, List<String> names, List<Segment> planned) {
        stored = new PreparedSignal(recording, preparation.asStored(recording, names));
        double ratio = stored.preparation().rate() / preparation.rate();
        segments = planned.stream()
                .map(segment -> {
                    long samples =
                            stored.preparation().spans().get(segment.span()).samples();
                    long from = Math.min(Math.round(segment.from() * ratio), samples - 1);
                    int length = (int) Math.max(1, Math.min(Math.round(segment.length() * ratio), samples - from));
                    return new Segment(segment.span(), from, length, segment.start(), null, -1);
                })
                .toList();
        glimpses = segments.stream()
                .map(one -> stored.read(
                        one.span(),
                        one.from() + Math.max(0, one.length() - GLIMPSE) / 2,
                        Math.min(GLIMPSE, one.length())))
                .toList();
    }

    /** For each channel, the indices of the segments in which it is constant. */
    Map<String, BitSet> flat() {
        List<String> names = stored.preparation().channels();
        Map<String, BitSet> flat = new LinkedHashMap<>();
        names.forEach(name -> flat.put(name, new BitSet()));
        for (int index = 0; index < segments.size(); index++) {
            if (Arrays.stream(glimpses.get(index).values()).anyMatch(StoredSegments::isConstant)) {
                Matrix whole = whole(index);
                for (int channel = 0; channel < names.size(); channel++) {
                    Objects.requireNonNull(flat.get(names.get(channel))).set(index, isConstant(whole.row(channel)));
                }
            }
        }
        return flat;
    }

    /** A segment among those of several recordings. */
    private record Place(StoredSegments owner, int index) {
        double start() {
            return owner.segments.get(index).start();
        }
    }

    /** For each of these recordings, the starts of the trials that an earlier one of them holds too. */
    public static List<List<Double>> copiesAcross(
            List<Recording> recordings, List<Preparation> preparations, SegmentSettings settings) {
        List<StoredSegments> all = IntStream.range(0, recordings.size())
                .mapToObj(i -> new StoredSegments(
                        recordings.get(i),
                        preparations.get(i),
                        preparations.get(i).channelsByRate(recordings.get(i)).get(0),
                        Segments.cut(preparations.get(i), recordings.get(i).events(), settings)
                                .kept()))
                .toList();
        Map<Place, Place> copies = copies(all);
        return all.stream()
                .map(own -> copies.entrySet().stream()
                        .filter(copy -> copy.getKey().owner.equals(own)
                                && !copy.getValue().owner.equals(own))
                        .map(copy -> copy.getKey().start())
                        .sorted()
                        .toList())
                .toList();
    }

    /** The indices of the segments that have the very samples of an earlier one. */
    IntStream copies() {
        return copies(List.of(this)).keySet().stream().mapToInt(Place::index);
    }

    /** Each copy, with the first segment that it repeats. */
    private static Map<Place, Place> copies(List<StoredSegments> recordings) {
        Map<Integer, List<Place>> alike = recordings.stream()
                .flatMap(one -> IntStream.range(0, one.segments.size()).mapToObj(index -> new Place(one, index)))
                .collect(Collectors.groupingBy(place -> Arrays.deepHashCode(
                        place.owner.glimpses.get(place.index).values())));
        Map<Place, Place> copies = new HashMap<>();
        for (List<Place> suspects : alike.values()) {
            Map<DoubleBuffer, Place> firsts = new HashMap<>();
            for (Place place : suspects.size() > 1 ? suspects : List.<Place>of()) {
                double[][] rows = place.owner.whole(place.index).values();
                Place first = Arrays.stream(rows).allMatch(StoredSegments::isConstant)
                        ? null
                        : firsts.putIfAbsent(
                                DoubleBuffer.wrap(Arrays.stream(rows)
                                        .flatMapToDouble(Arrays::stream)
                                        .toArray()),
                                place);
                // The windows of two events may be one and the same stretch of the recording, which is no copy.
                if (first != null && !(first.owner.equals(place.owner) && first.start() == place.start())) {
                    copies.put(place, first);
                }
            }
        }
        return copies;
    }

    private Matrix whole(int index) {
        Segment segment = segments.get(index);
        return stored.read(segment.span(), segment.from(), segment.length());
    }

    private static boolean isConstant(double[] values) {
        for (double value : values) {
            if (value != values[0]) {
                return false;
            }
        }
        return values.length > 1;
    }
}
