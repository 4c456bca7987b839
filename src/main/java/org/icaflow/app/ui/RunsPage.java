package org.icaflow.app.ui;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.engine.store.RunRecord;

/** One page of the list of runs. */
public record RunsPage(List<ListedRun> runs, Filter filter, int page, int pages, int matching, int all) {
    public static final List<String> STATUSES = List.of("running", "done", "failed", "interrupted", "pinned");
    public static final List<String> ORDERS = List.of("newest", "oldest", "best", "p-value", "name", "longest");
    public static final int MOST_SHOWN = 4;

    private static final int RUNS_A_PAGE = 50;

    /**
     * @param status one of the {@link #STATUSES}, or empty
     * @param sort one of the {@link #ORDERS}
     */
    public record Filter(String text, String status, String sort, int page) {
        boolean admits(ListedRun listed) {
            RunRecord run = listed.run();
            return Stream.of(text.toLowerCase(Locale.ROOT)
                                    .replaceAll(" *(=|: ) *", "=")
                                    .split(" ", -1))
                            .allMatch(listed::matches)
                    && (status.isEmpty()
                            || status.equals(Words.of(run.status()))
                            || (status.equals("pinned") && run.pinned()));
        }

        Optional<Comparator<ListedRun>> order() {
            Comparator<ListedRun> order = switch (sort) {
                case "best" ->
                    Comparator.comparingDouble(
                            run -> -run.highest(headline -> headline.metric().shown(headline.value())));
                case "p-value" -> Comparator.comparingDouble(run -> -run.highest(headline -> -headline.pValue()));
                case "name" -> Comparator.comparing(run -> run.run().name(), String.CASE_INSENSITIVE_ORDER);
                case "longest" ->
                    Comparator.comparingDouble(
                            run -> -Objects.requireNonNullElse(run.run().seconds(), 0.0));
                default -> null;
            };
            return Optional.ofNullable(order);
        }
    }

    /** @param all oldest first */
    static RunsPage of(List<ListedRun> all, Filter filter) {
        List<ListedRun> matching =
                new ArrayList<>(all.stream().filter(filter::admits).toList());
        if (!filter.sort().equals("oldest")) {
            Collections.reverse(matching);
        }
        filter.order().ifPresent(matching::sort);
        int pages = Math.max(1, (matching.size() + RUNS_A_PAGE - 1) / RUNS_A_PAGE);
        int page = Math.max(1, Math.min(pages, filter.page()));
        List<ListedRun> shown =
                matching.subList((page - 1) * RUNS_A_PAGE, Math.min(matching.size(), page * RUNS_A_PAGE));
        return new RunsPage(shown, filter, page, pages, matching.size(), all.size());
    }
}
