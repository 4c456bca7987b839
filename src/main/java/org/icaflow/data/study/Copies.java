package org.icaflow.data.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Recording;

/**
 * Finds recordings that hold the same samples, whatever their headers and formats, and also where one is a part of the
 * other or differs in places. {@link Landmarks} of a few channels propose pairs and where they line up; the samples
 * there decide. So the cost grows with the number of recordings, not of pairs.
 */
public final class Copies {
    /**
     * Two recordings by their indices, the earlier first.
     *
     * @param shift how many samples later the shared ones lie in the first than in the second
     * @param part the one that the other holds whole, or -1 where they share only some samples
     */
    public record Pair(int first, int second, long shift, int part) {}

    private record Sighting(int recording, long sample) {}

    private static final int PAIRS_TRIED = 3;
    private static final int PLACES_TRIED = 8;
    private static final int CHANNELS_COMPARED = 8;
    private static final int SAMPLES_COMPARED = 512;
    private static final int FEWEST_SAMPLES = 128;

    /** At high rates, the step from one sample to the next is little more than rounding. */
    private static final double STEP_SECONDS = 0.008;

    private static final int LONGEST_STEP = 8;

    /** One less the correlation of two copies' steps, which coarse rounding may explain. */
    private static final double MOST_MISMATCH = 0.02;

    /** Two people's mains hum agrees too, but then it agrees as well with itself some periods later. */
    private static final double MOST_OF_SELF_MISMATCH = 0.1;

    private final List<Recording> recordings;
    private final List<int[]> channels;

    private Copies(List<Recording> recordings, List<String> names) {
        this.recordings = recordings;
        channels =
                recordings.stream().map(recording -> indices(recording, names)).toList();
    }

    /**
     * @param channels the names of those to look at, in any order; a recording need not have them all
     * @return each copy once, with an earlier recording that it repeats
     */
    public static List<Pair> among(List<Recording> recordings, List<String> channels) {
        return recordings.size() < 2 ? List.of() : new Copies(recordings, channels).find();
    }

    /** In stored order, and at the rate of the first. */
    private static int[] indices(Recording recording, List<String> names) {
        List<Channel> all = recording.channels();
        int[] named = IntStream.range(0, all.size())
                .filter(i -> names.contains(all.get(i).name()))
                .toArray();
        return Arrays.stream(named)
                .filter(i -> all.get(i).rate() == all.get(named[0]).rate())
                .toArray();
    }

    private List<Pair> find() {
        List<Map<Long, Long>> keys = Parallel.map(recordings.size(), this::landmarks);
        Map<Long, Sighting> firstSeen = new HashMap<>();
        List<Map<Pair, List<Long>>> proposed = new ArrayList<>();
        for (int second = 0; second < keys.size(); second++) {
            Map<Pair, List<Long>> places = new LinkedHashMap<>();
            for (Map.Entry<Long, Long> key : keys.get(second).entrySet()) {
                Sighting first = firstSeen.putIfAbsent(key.getKey(), new Sighting(second, key.getValue()));
                if (first != null) {
                    places.computeIfAbsent(
                                    new Pair(first.recording(), second, first.sample() - key.getValue(), -1),
                                    pair -> new ArrayList<>())
                            .add(key.getValue());
                }
            }
            proposed.add(places);
        }
        return Parallel.map(proposed.size(), i -> confirmed(proposed.get(i))).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** The first stored channel finds a copy whose channels were renamed, the first two by name one whose were reordered. */
    private Map<Long, Long> landmarks(int index) {
        List<Channel> all = recordings.get(index).channels();
        int[] own = channels.get(index);
        Stream<Integer> byName = Arrays.stream(own)
                .boxed()
                .sorted(Comparator.comparing(i -> all.get(i).name(), Electrodes.ORDER));
        int[] few = Stream.concat(Arrays.stream(own).boxed().limit(1), byName.limit(2))
                .distinct()
                .mapToInt(i -> i)
                .toArray();
        return few.length == 0 ? Map.of() : Landmarks.of(recordings.get(index), few);
    }

    private Optional<Pair> confirmed(Map<Pair, List<Long>> places) {
        return places.entrySet().stream()
                .filter(entry -> entry.getValue().size() >= 2)
                .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
                .limit(PAIRS_TRIED)
                .filter(entry -> entry.getValue().stream()
                        .limit(PLACES_TRIED)
                        .anyMatch(sample -> agreeBefore(entry.getKey(), sample)))
                .map(Map.Entry::getKey)
                .findFirst()
                .map(pair -> new Pair(pair.first(), pair.second(), pair.shift(), part(pair)));
    }

    /** A format may pad its last second, and a copy may be flat or changed in places. */
    private int part(Pair pair) {
        long from = Math.max(0, -pair.shift());
        long shared = Math.min(samples(pair.second()), samples(pair.first()) - pair.shift()) - from;
        long agreeing = IntStream.range(0, PLACES_TRIED)
                .filter(place -> agreeBefore(pair, from + shared * (2L * place + 1) / (2L * PLACES_TRIED)))
                .count();
        int shorter = samples(pair.first()) < 0.9 * samples(pair.second()) ? pair.first() : pair.second();
        return 2 * agreeing >= PLACES_TRIED && shared >= 0.9 * samples(shorter) ? shorter : -1;
    }

    /** Whether nearly every live channel of the second recording is a channel of the first, in the samples that made a key. */
    private boolean agreeBefore(Pair pair, long sample) {
        long from = Math.max(Math.max(0, -pair.shift()), sample - SAMPLES_COMPARED / 2);
        int count = (int) Math.min(
                SAMPLES_COMPARED, Math.min(samples(pair.second()) - from, samples(pair.first()) - from - pair.shift()));
        if (count < FEWEST_SAMPLES) {
            return false;
        }
        int[] own = channels.get(pair.second());
        int stride = (own.length + CHANNELS_COMPARED - 1) / CHANNELS_COMPARED;
        int[] some = IntStream.range(0, own.length)
                .filter(i -> i % stride == 0)
                .map(i -> own[i])
                .toArray();
        int span = (int) Math.max(
                1,
                Math.min(
                        LONGEST_STEP,
                        STEP_SECONDS
                                * recordings
                                        .get(pair.second())
                                        .channels()
                                        .get(own[0])
                                        .rate()));
        List<double[]> originals =
                steps(recordings.get(pair.first()).read(channels.get(pair.first()), from + pair.shift(), count), span);
        List<double[]> live = steps(recordings.get(pair.second()).read(some, from, count), span);
        long copied =
                live.stream().filter(channel -> isAmong(channel, originals)).count();
        return copied > 0 && 4 * copied >= 3L * live.size();
    }

    private static boolean isAmong(double[] channel, List<double[]> originals) {
        double least = originals.stream()
                .mapToDouble(original -> mismatch(channel, original, 0))
                .min()
                .orElse(1);
        // The steps of smooth EEG resemble the next few, so only longer lags can show a rhythm that repeats exactly.
        return least < MOST_MISMATCH
                && IntStream.rangeClosed(16, channel.length / 2)
                        .allMatch(lag -> least + 1e-9 < MOST_OF_SELF_MISMATCH * mismatch(channel, channel, lag));
    }

    private long samples(int recording) {
        return recordings
                .get(recording)
                .channels()
                .get(channels.get(recording)[0])
                .samples();
    }

    /** From each sample to a later one, which no offset or drift dominates. Flat channels are left out. */
    private static List<double[]> steps(Matrix signals, int span) {
        return Stream.of(signals.values())
                .map(row -> IntStream.range(span, row.length)
                        .mapToDouble(i -> row[i] - row[i - span])
                        .map(step -> Double.isNaN(step) ? 0 : step)
                        .toArray())
                .filter(row -> Arrays.stream(row).anyMatch(step -> step != 0))
                .toList();
    }

    private static double mismatch(double[] one, double[] other, int lag) {
        double product = 0;
        double oneSquares = 0;
        double otherSquares = 0;
        for (int i = lag; i < one.length; i++) {
            product += one[i] * other[i - lag];
            oneSquares += one[i] * one[i];
            otherSquares += other[i - lag] * other[i - lag];
        }
        return product == 0 ? 1 : 1 - product / (Math.sqrt(oneSquares) * Math.sqrt(otherSquares));
    }
}
