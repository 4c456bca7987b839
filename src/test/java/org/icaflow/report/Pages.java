package org.icaflow.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jsoup.nodes.Document;

/** Reads reports as a reader does. */
final class Pages {
    private Pages() {}

    /** The cells of the table with this id, without their small print. */
    static List<List<String>> cells(Document page, String id) {
        List<List<String>> rows = page.select("#" + id + " tbody tr").stream()
                .map(row -> row.children().stream()
                        .map(cell -> {
                            var copy = cell.clone();
                            copy.select("small").remove();
                            return copy.text();
                        })
                        .toList())
                .toList();
        assertThat(rows).as(id).isNotEmpty();
        return rows;
    }
}
