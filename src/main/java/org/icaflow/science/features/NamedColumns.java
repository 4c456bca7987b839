package org.icaflow.science.features;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The edge at which a table that has only a header gets its meanings: a user's feature table, which may be an exported
 * features.csv, and the stored blocks of the stage {@code features}. Nothing past this edge reads a column's name.
 */
public final class NamedColumns {
    private static final Map<String, Feature> FEATURES =
            Feature.ALL.stream().collect(Collectors.toMap(Feature::word, feature -> feature));

    private NamedColumns() {}

    public static List<Column> recognise(List<String> header) {
        return header.stream().map(NamedColumns::recognise).toList();
    }

    private static Column recognise(String name) {
        int colon = name.lastIndexOf(':');
        if (colon < 0) {
            return Column.unplaced(name, name);
        }
        String place = name.substring(0, colon);
        String word = name.substring(colon + 1);
        Feature feature = FEATURES.get(word);
        if (feature != null) {
            return feature.at(place, Double.NaN);
        }
        return CoherenceFeatures.between(List.of(place.split("/", -1)))
                .filter(coherence -> coherence.feature().equals(word))
                .findFirst()
                .orElseGet(() -> Column.at(List.of(place), word, word, ""));
    }
}
