package org.icaflow.data.formats.table;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.Spellings;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;

/**
 * What a study's listing says of a recording beside its subject and label.
 *
 * @param covariates by column name as written, in the listing's order; an empty text is a missing value
 * @param others the columns that are no covariates, such as the label under its own heading or the run of BIDS
 */
public record Circumstances(
        @Nullable String session, @Nullable String site, Map<String, String> covariates, Map<String, String> others) {
    public static final Circumstances NONE = new Circumstances(null, null, Map.of(), Map.of());

    private static final Set<String> SESSION_KEYS =
            Set.of("session", "ses", "sessionid", "sessionno", "sessionnr", "sessionnumber");
    private static final Set<String> SITE_KEYS = Set.of("site", "siteid", "centre", "center");

    public Circumstances {
        covariates = Collections.unmodifiableMap(new LinkedHashMap<>(covariates));
    }

    /** With more columns that are no covariates. */
    public Circumstances with(Map<String, String> more) {
        Map<String, String> all = new LinkedHashMap<>(others);
        all.putAll(more);
        return new Circumstances(session, site, covariates, all);
    }

    public static boolean namesSession(String column) {
        return SESSION_KEYS.contains(Headings.key(column));
    }

    public static boolean namesSite(String column) {
        return SITE_KEYS.contains(Headings.key(column));
    }

    /** Of each row's other cells, by column name. A cell that a row lacks is missing. */
    public static List<Circumstances> of(List<Map<String, String>> rows, Path file, Consumer<String> warn) {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        rows.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .forEach(name -> columns.put(
                        name,
                        unified(
                                name,
                                rows.stream()
                                        .map(row -> row.getOrDefault(name, ""))
                                        .toList(),
                                file,
                                warn)));
        return IntStream.range(0, rows.size())
                .mapToObj(row -> {
                    Map<String, String> cells = new LinkedHashMap<>();
                    columns.forEach((name, column) -> cells.put(name, column.get(row)));
                    return of(cells);
                })
                .toList();
    }

    /** With decimal points, one spelling of each value, and an empty text for a missing one. "None" is a value, as of medication. */
    static List<String> unified(String name, List<String> cells, Path file, Consumer<String> warn) {
        boolean decimalCommas =
                cells.stream().anyMatch(cell -> cell.matches("-?\\d+,\\d+") && !mayGroupThousands(cell));
        StringColumn column = StringColumn.create(name);
        cells.forEach(cell -> column.append(
                NumberCells.isMissing(cell) && !cell.equalsIgnoreCase("none")
                        ? ""
                        : decimalCommas && cell.matches("-?\\d+,\\d+") ? cell.replace(',', '.') : uncapped(cell)));
        return Spellings.unify(column, file, namesSession(name) || namesSite(name) ? warn : warning -> {});
    }

    /** As 1,200 does, where no other cell of its column shows what the comma means. */
    public static boolean mayGroupThousands(String cell) {
        return cell.matches("-?[1-9]\\d{0,2},\\d{3}");
    }

    /** BIDS caps ages for privacy and writes 89+, which counts as 89. */
    public static String uncapped(String cell) {
        return cell.equals("89+") ? "89" : cell;
    }

    private static Circumstances of(Map<String, String> cells) {
        String session = null;
        String site = null;
        Map<String, String> covariates = new LinkedHashMap<>();
        for (Map.Entry<String, String> cell : cells.entrySet()) {
            String value = cell.getValue();
            if (namesSession(cell.getKey())) {
                session = session == null && !value.isEmpty() ? value : session;
            } else if (namesSite(cell.getKey())) {
                site = site == null && !value.isEmpty() ? value : site;
            } else {
                covariates.put(cell.getKey(), value);
            }
        }
        Map<String, String> others = new LinkedHashMap<>(cells);
        others.keySet().removeAll(covariates.keySet());
        return new Circumstances(session, site, covariates, others);
    }
}
