package org.icaflow.science.effects;

import static org.icaflow.base.BadInputException.require;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.Doc;
import org.icaflow.base.Numerals;
import org.icaflow.base.Spelling;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.signal.Electrodes;

/** A mean amplitude that was named before the data were seen. */
public record Measure(
        @Doc("What the results call it, such as P3.") String name,

        @Doc("The time to average over, as [from, to] in seconds from the onset.")
        List<Double> window,

        @Doc("The electrodes to average over, such as [Pz, Cz].")
        List<String> electrodes) {
    public Measure {
        require(!name.isBlank(), "a measure needs a name, such as P3");
        require(
                window.size() == 2 && window.get(0) < window.get(1),
                "window must be [from, to] in seconds, such as [0.3, 0.5]");
        require(!electrodes.isEmpty(), "a measure needs electrodes, such as [Pz, Cz]");
        electrodes = electrodes.stream().map(Electrodes::normalise).distinct().toList();
    }

    /** Its places in an array that holds channel after channel. Both ends of the window count. */
    public int[] samples(List<String> channels, double[] times) {
        int[] within =
                Indices.where(times.length, i -> times[i] >= window.get(0) - 1e-9 && times[i] <= window.get(1) + 1e-9);
        return electrodes.stream()
                .flatMapToInt(electrode ->
                        Arrays.stream(within).map(time -> channels.indexOf(electrode) * times.length + time))
                .toArray();
    }

    /** It has a time, as every amplitude has, but no single place on the scalp. */
    public Column column() {
        return new Column(
                name,
                List.of(),
                name,
                name + " (" + String.join(", ", electrodes) + ", " + Math.round(1000 * window.get(0)) + " to "
                        + Math.round(1000 * window.get(1)) + " ms)",
                "µV",
                false,
                null,
                window.get(0),
                Column.Kind.PLAIN);
    }

    /** Refuses what the epochs do not hold. */
    public void check(SegmentShape shape) {
        for (String electrode : electrodes) {
            require(
                    shape.channels().contains(electrode),
                    "measures: " + name + " names the electrode " + electrode + ", which the study does not have ("
                            + Spelling.advice(electrode, shape.channels()) + ").");
        }
        double step = 1 / shape.rate();
        double end = shape.from() + shape.length() * step;
        require(
                window.get(0) >= shape.from() - step
                        && window.get(1) <= end + step
                        && window.get(1) - window.get(0) >= step
                        && window.get(0) <= end - 2 * step
                        && window.get(1) >= shape.from() + step,
                "measures: the window of " + name + " must hold a sample of the epochs, and lie within them, from "
                        + Numerals.significant(shape.from(), 3) + " to " + Numerals.significant(end, 3)
                        + " s. Give it in seconds, or widen segment.window.");
    }
}
