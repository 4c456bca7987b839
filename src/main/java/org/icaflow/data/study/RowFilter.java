package org.icaflow.data.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.table.Circumstances;
import org.jspecify.annotations.Nullable;

/** Decides which recordings, trials or rows data.where and data.target keep. */
final class RowFilter {
    private static final String NOT_MATCHED = "does not match data.where";

    private static final String WHERE = "data.where";
    private static final String TARGET = "data.target";

    private record Condition(StudyColumn column, Predicate<String> keeps, String reason) {}

    private final List<Condition> conditions = new ArrayList<>();

    /** @param whole whether these are all the columns that there are, so that any other name is a mistake */
    RowFilter(DataSettings data, StudyColumns columns, boolean whole) {
        data.where()
                .forEach((name, values) -> (whole ? Optional.of(columns.get(name, WHERE)) : columns.find(name))
                        .ifPresent(column -> {
                            column.requireValues(values, WHERE);
                            conditions.add(
                                    new Condition(column, cell -> StudyColumn.matches(cell, values), NOT_MATCHED));
                        }));
        String target = data.target();
        if (target != null) {
            (whole ? Optional.of(columns.get(target, TARGET)) : columns.find(target)).ifPresent(column -> {
                BadInputException.require(
                        !column.values().stream().allMatch(NumberCells::isMissing),
                        TARGET + " names the column " + column.name()
                                + ", which is empty. Fill it in, or name another.");
                conditions.add(new Condition(column, cell -> !NumberCells.isMissing(cell), "no value of " + TARGET));
            });
        }
    }

    /** Why it is left out, or null if it is kept. The arguments are those of {@link StudyColumn#cell}. */
    @Nullable
    String reason(int holder, int event) {
        return conditions.stream()
                .filter(condition -> !condition.keeps().test(condition.column().cell(holder, event)))
                .map(Condition::reason)
                .findFirst()
                .orElse(null);
    }

    static void requireSome(boolean anyKept, DataSettings data) {
        BadInputException.require(
                anyKept,
                WHERE + " keeps nothing: no row " + (data.target() == null ? "" : "that has a value of " + TARGET + " ")
                        + "meets all its conditions at once. Remove one of them.");
    }

    /** The column to predict, of the rows that were kept. */
    static StudyColumn target(String name, StudyColumns columns) {
        StudyColumn column = columns.get(name, TARGET);
        List<String> words = column.values().stream()
                .filter(cell -> Double.isNaN(StudyColumn.number(cell)))
                .map(Refusal::quote)
                .toList();
        String named = TARGET + " names the column " + column.name();
        BadInputException.require(
                words.isEmpty(),
                named + ", which holds " + Refusal.some(words) + " where numbers are needed. "
                        + (words.size() < column.values().size()
                                ? "Correct each such cell, or empty it to leave its row out."
                                : "To tell classes apart, remove " + TARGET + " and give them as labels."));
        List<String> commas =
                column.values().stream().filter(cell -> cell.contains(",")).toList();
        BadInputException.require(
                commas.isEmpty() || !commas.stream().allMatch(Circumstances::mayGroupThousands),
                named + ", in which the comma of " + Refusal.some(commas)
                        + " may set off decimals or thousands. Write decimal points and no thousands separator.");
        BadInputException.require(
                column.values().stream().map(StudyColumn::number).distinct().count() > 1,
                named + ", which is " + column.values().get(0)
                        + " throughout, so there is nothing to predict. Name another.");
        return column;
    }
}
