package org.icaflow.app.ui;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.app.audit.Listed;
import org.icaflow.base.Words;

/**
 * One page of the list of runs.
 *
 * @param runs the latest first
 */
public record RunsPage(List<Listed> runs, Filter filter, int page, int pages, int matching, int all) {
    public static final List<String> STATUSES = List.of("running", "done", "failed", "interrupted", "pinned");
    private static final int RUNS_A_PAGE = 50;

    /** @param status one of the {@link #STATUSES}, or empty */
    public record Filter(String text, String status, int page) {
        boolean admits(Listed run) {
            String searched = Stream.of(
                            run.id(), run.name(), TemplateText.time(run.started()), run.finding(), run.note())
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining(" "))
                    .toLowerCase(Locale.ROOT);
            return Stream.of(text.toLowerCase(Locale.ROOT).split(" ", -1)).allMatch(searched::contains)
                    && (status.isEmpty()
                            || status.equals(Words.of(run.status()))
                            || (status.equals("pinned") && run.pinned()));
        }
    }

    static RunsPage of(List<Listed> all, Filter filter) {
        List<Listed> matching =
                new ArrayList<>(all.stream().filter(filter::admits).toList());
        Collections.reverse(matching);
        int pages = Math.max(1, (matching.size() + RUNS_A_PAGE - 1) / RUNS_A_PAGE);
        int page = Math.max(1, Math.min(pages, filter.page()));
        List<Listed> shown = matching.subList((page - 1) * RUNS_A_PAGE, Math.min(matching.size(), page * RUNS_A_PAGE));
        return new RunsPage(shown, filter, page, pages, matching.size(), all.size());
    }
}
