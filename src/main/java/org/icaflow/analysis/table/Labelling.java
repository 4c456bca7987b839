package org.icaflow.analysis.table;

import java.util.List;
import java.util.Map;
import org.icaflow.data.study.StudyColumn;

/** Where each row's label comes from. */
public sealed interface Labelling {
    record OfRecordings(List<String> labels) implements Labelling {}

    record OfMarkers(Map<String, String> labels) implements Labelling {}

    record OfRows(List<String> labels) implements Labelling {}

    /** In a regression. */
    record OfColumn(StudyColumn target) implements Labelling {}
}
