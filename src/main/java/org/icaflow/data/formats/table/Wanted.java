package org.icaflow.data.formats.table;

import java.util.List;
import org.icaflow.data.formats.Headings;

/**
 * What a pipeline wants of a manifest or a feature table.
 *
 * @param columns those that it names, which describe the rows and so are no features
 * @param labels whether each row needs one, which it does not beside a target or labels from events
 */
public record Wanted(List<String> columns, boolean labels) {
    public static final Wanted LABELS = new Wanted(List.of(), true);

    boolean names(String column) {
        return columns.stream().map(Headings::key).anyMatch(Headings.key(column)::equals);
    }
}
