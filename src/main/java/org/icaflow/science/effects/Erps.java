package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;

/**
 * A recording's averaged epochs, with what time and the neighbouring events add to them. Every array of samples holds
 * channel after channel.
 *
 * @param times of the samples, in seconds from the onset
 * @param groups the kept segments that each average is of
 */
@StoredAs("Erps")
public record Erps(double[] times, int[][] groups, double[][] averages, Fit trend, Fit overlap) {
    /** Where the pipeline names no baseline, it is this many seconds before the onset, as far as they were recorded. */
    public static final double BASELINE = 0.2;

    /** An evoked response is taken to last so many seconds. */
    private static final double RESPONSE = 1;

    private static final int MOST_NEIGHBOURS = 5;
    private static final int EPOCHS_FOR_A_TERM = 4;

    /**
     * @param shifts terms by averages
     * @param slopes terms by samples
     * @param whole whether every term could be told from the classes
     */
    @StoredAs("ErpFit")
    public record Fit(double[][] shifts, double[][] slopes, boolean whole) {
        /** An average without what the terms add to it. */
        public double[] takenFrom(double[] samples, int average) {
            double[] left = samples.clone();
            for (int term = 0; term < slopes.length; term++) {
                Vectors.addScaled(left, -shifts[term][average], slopes[term]);
            }
            return left;
        }
    }

    /**
     * @param classOf by the name of a marker
     * @param groupOf by kept segment, its average
     * @param sideOf by kept segment, its class, or the half in which its numeric target lies
     */
    public static Erps of(
            SegmentReader reader,
            CutSegments cut,
            Map<String, Integer> classOf,
            int[] groupOf,
            int[] sideOf,
            SegmentShape shape) {
        List<Segment> kept = cut.kept();
        int length = shape.length();
        int lead = (int) Math.rint(shape.from() * shape.rate());
        double[] times = IntStream.range(lead, lead + length)
                .mapToDouble(sample -> sample / shape.rate())
                .toArray();
        double[] starts = kept.stream().mapToDouble(Segment::start).toArray();
        Adjustment trend = new Adjustment(
                Adjustment.trend(Vectors.scaled(Descriptive.ranks(starts), 1.0 / starts.length)), sideOf);
        double[][] neighbours = neighbours(cut, classOf, times);
        boolean enough = EPOCHS_FOR_A_TERM * neighbours.length <= kept.size();
        Adjustment overlap = new Adjustment(enough ? neighbours : new double[0][], sideOf);
        int[][] groups = Indices.members(groupOf);
        int samples = length * shape.channels().size();
        Erps erps = new Erps(
                times,
                groups,
                new double[groups.length][samples],
                fit(trend, groups, samples, true),
                fit(overlap, groups, samples, enough));
        int baseline = (int) Math.round(BASELINE * shape.rate());
        List<Segment> widened =
                kept.stream().map(own -> widened(own, lead + baseline)).toList();
        reader.read(widened, null, (wide, index) -> {
            int before = wide.columns() - length;
            int onset = kept.get(index).baseline() != null ? 0 : Math.min(before - lead, wide.columns() - 1);
            double[] epoch = new double[samples];
            for (int channel = 0; channel < wide.rows(); channel++) {
                double[] row = wide.row(channel);
                double zero = onset <= 0
                        ? 0
                        : Arrays.stream(row, Math.max(0, onset - baseline), onset + 1)
                                .filter(Double::isFinite)
                                .average()
                                .orElse(0);
                for (int i = 0; i < length; i++) {
                    epoch[channel * length + i] = row[before + i] - zero;
                }
            }
            Vectors.addScaled(erps.averages[groupOf[index]], 1.0 / groups[groupOf[index]].length, epoch);
            add(erps.trend, trend, index, epoch);
            add(erps.overlap, overlap, index, epoch);
        });
        return erps;
    }

    private static Segment widened(Segment own, int before) {
        long added = own.baseline() != null ? 0 : Math.max(0, Math.min(own.from(), before));
        return new Segment(
                own.span(),
                own.from() - added,
                own.length() + (int) added,
                own.start(),
                own.label(),
                own.event(),
                own.baseline());
    }

    private static Fit fit(Adjustment adjustment, int[][] groups, int samples, boolean complete) {
        double[][] shifts = Arrays.stream(adjustment.terms())
                .map(term -> Arrays.stream(groups)
                        .mapToDouble(own -> Descriptive.mean(Indices.pick(term, own)))
                        .toArray())
                .toArray(double[][]::new);
        return new Fit(shifts, new double[shifts.length][samples], complete && adjustment.isWhole());
    }

    private static void add(Fit fit, Adjustment adjustment, int row, double[] epoch) {
        for (int term = 0; term < fit.slopes.length; term++) {
            Vectors.addScaled(fit.slopes[term], adjustment.weights()[term][row], epoch);
        }
    }

    /**
     * Terms by kept segments: whether the first, second and further event before and after it is of each class but the
     * first, and near enough for its response to reach the epoch or its baseline. Rejected events evoked one too.
     */
    private static double[][] neighbours(CutSegments cut, Map<String, Integer> classOf, double[] times) {
        TreeMap<Double, Integer> events = new TreeMap<>();
        cut.losses().stream()
                .filter(loss -> loss.label() != null)
                .forEach(loss -> events.put(loss.start(), classOf.get(loss.label())));
        cut.kept().forEach(own -> events.put(own.start(), classOf.get(own.label())));
        Map<Integer, double[]> terms = new TreeMap<>();
        // Stored epochs lie end to end, whatever time passed between them.
        boolean stored = cut.kept().stream().mapToInt(Segment::span).distinct().count()
                == cut.kept().size();
        for (int row = 0; row < cut.kept().size() && !stored; row++) {
            double start = cut.kept().get(row).start();
            List<Map<Double, Integer>> sides = List.of(
                    events.subMap(start - RESPONSE + Math.min(times[0], -BASELINE), false, start, false)
                            .descendingMap(),
                    events.subMap(start, false, start + Math.max(0, times[times.length - 1]), true));
            for (int side = 0; side < 2; side++) {
                List<Integer> classes =
                        sides.get(side).values().stream().limit(MOST_NEIGHBOURS).toList();
                for (int lag = 0; lag < classes.size(); lag++) {
                    if (classes.get(lag) > 0) {
                        int term = (classes.get(lag) * MOST_NEIGHBOURS + lag) * 2 + side;
                        terms.computeIfAbsent(
                                        term, unseen -> new double[cut.kept().size()])[row] = 1;
                    }
                }
            }
        }
        return terms.values().toArray(double[][]::new);
    }
}
