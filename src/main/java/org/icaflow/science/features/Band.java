package org.icaflow.science.features;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.base.Words;

/** The five EEG bands, each holding the frequencies from its low edge to below its high one, in Hz. */
public enum Band {
    DELTA(0.5, 4),
    THETA(4, 8),
    ALPHA(8, 13),
    BETA(13, 30),
    GAMMA(30, 45);

    static final int COUNT = 5;

    final double low;
    final double high;

    Band(double low, double high) {
        this.low = low;
        this.high = high;
    }

    /** Band b of a transform of this length holds the bins from element b to below element b + 1. */
    static int[] edgeBins(int length, double rate) {
        // Rounded as NumPy's rfftfreq rounds, so that a bin on an edge falls into the same band as there.
        double width = 1 / (length * (1 / rate));
        int[] edges = new int[COUNT + 1];
        int bin = 0;
        for (int i = 0; i <= COUNT; i++) {
            double edge = i < COUNT ? values()[i].low : GAMMA.high;
            while (bin <= length / 2 && bin * width < edge) {
                bin++;
            }
            edges[i] = bin;
        }
        return edges;
    }

    public Column.Hertz hertz() {
        return new Column.Hertz(low, high);
    }

    /** Such as "alpha power (8-13 Hz)". */
    String describe(String measure) {
        return Words.of(this) + " " + measure + " (" + hertz().describe() + ")";
    }

    /** The bands in which a transform of this length has no bin, as a list in words. */
    static String unresolved(int length, double rate) {
        int[] edges = edgeBins(length, rate);
        return IntStream.range(0, COUNT)
                .filter(band -> edges[band] == edges[band + 1])
                .mapToObj(band -> Words.of(values()[band]))
                .collect(Collectors.joining(", "));
    }
}
