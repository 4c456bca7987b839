package org.icaflow.science.signal.quality;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Segment;

/**
 * Looks for flat and repeated segments among the stored samples, since filters and the reference hide both. A glimpse of each
 * segment rules out nearly all, and only the others are read whole.
 */
final class StoredSegments {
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

    /** By index, each segment that has the very samples of an earlier one, with that one's index. */
    Map<Integer, Integer> copies() {
        Map<Integer, List<Integer>> alike = IntStream.range(0, segments.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        index -> Arrays.deepHashCode(glimpses.get(index).values())));
        Map<Integer, Integer> copies = new TreeMap<>();
        for (List<Integer> suspects : alike.values()) {
            Map<DoubleBuffer, Integer> firsts = new HashMap<>();
            for (int index : suspects.size() > 1 ? suspects : List.<Integer>of()) {
                double[][] rows = whole(index).values();
                Integer first = Arrays.stream(rows).allMatch(StoredSegments::isConstant)
                        ? null
                        : firsts.putIfAbsent(
                                DoubleBuffer.wrap(Arrays.stream(rows)
                                        .flatMapToDouble(Arrays::stream)
                                        .toArray()),
                                index);
                // The windows of two events may be one and the same stretch of the recording, which is no copy.
                if (first != null
                        && segments.get(first).start() != segments.get(index).start()) {
                    copies.put(index, first);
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
