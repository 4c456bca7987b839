package org.icaflow.science.features;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.base.Words;
import org.jspecify.annotations.Nullable;

/**
 * What one of the 92 features means.
 *
 * @param isSkewed the option {@code log} applies to it
 * @param array the wavelet array that it describes, from a4 on; else {@link #NO_ARRAY}
 */
record Feature(
        String word,
        String description,
        String unit,
        boolean isSkewed,
        @Nullable Band band,
        int array) {
    private static final int NO_ARRAY = -1;
    private static final String MICROVOLTS = "µV";
    private static final String SQUARED = "µV²";

    /** In the order of {@link Descriptives}. */
    private static final List<Feature> STATISTICS = List.of(
            of("min", "minimum", MICROVOLTS, false),
            of("max", "maximum", MICROVOLTS, false),
            of("mean", "mean", MICROVOLTS, false),
            of("median", "median", MICROVOLTS, false),
            of("std", "standard deviation", MICROVOLTS, true),
            of("skewness", "skewness", "", false),
            of("kurtosis", "kurtosis", "", true),
            of("diff1-mean", "mean first difference", MICROVOLTS, true),
            of("diff1-max", "largest first difference", MICROVOLTS, true),
            of("diff2-mean", "mean second difference", MICROVOLTS, true),
            of("diff2-max", "largest second difference", MICROVOLTS, true));

    /** In the order of {@link ChannelFeatures}. */
    static final List<Feature> ALL = all();

    private static Feature of(String word, String description, String unit, boolean isSkewed) {
        return new Feature(word, description, unit, isSkewed, null, NO_ARRAY);
    }

    private static List<Feature> all() {
        List<Feature> all = new ArrayList<>(STATISTICS);
        for (Band band : Band.values()) {
            all.add(new Feature(Words.of(band) + "-power", band.describe("power"), SQUARED, true, band, NO_ARRAY));
        }
        for (Band band : Band.values()) {
            all.add(new Feature(
                    Words.of(band) + "-relative", "relative " + band.describe("power"), "", false, band, NO_ARRAY));
        }
        List<Feature> ofArray = new ArrayList<>(STATISTICS);
        ofArray.addAll(List.of(
                of("energy", "energy", SQUARED, true),
                of("relative", "share of energy", "", false),
                of("entropy", "entropy", "", false)));
        for (int array = 0; array < Wavelets.ARRAYS; array++) {
            for (Feature own : ofArray) {
                all.add(new Feature(
                        Wavelets.NAMES.get(array) + "-" + own.word,
                        "wavelet " + own.description,
                        own.unit,
                        own.isSkewed,
                        null,
                        array));
            }
        }
        all.add(of("wavelet-entropy", "wavelet entropy", "", false));
        return List.copyOf(all);
    }

    /** @param rate NaN where it is not known, which leaves a wavelet array without its band */
    Column at(String electrode, double rate) {
        List<String> place = List.of(electrode);
        if (array == NO_ARRAY) {
            return Column.at(place, word, description, unit).in(band == null ? null : band.hertz());
        }
        if (Double.isNaN(rate)) {
            return Column.at(place, word, description + " (" + Wavelets.NAMES.get(array) + ")", unit);
        }
        double top = rate / (1 << (Wavelets.ARRAYS - array));
        Column.Hertz octave = new Column.Hertz(array == 0 ? 0 : top / 2, top);
        return Column.at(place, word, description + " " + octave.describe(), unit)
                .in(octave);
    }
}
