package org.icaflow.stages.table;

import java.util.List;
import java.util.Map;

/** Where each row's label comes from. */
sealed interface Labelling {
    record OfRecordings(List<String> labels) implements Labelling {}

    record OfMarkers(Map<String, String> labels) implements Labelling {}

    record OfRows(List<String> labels) implements Labelling {}
}
