package org.icaflow.analysis.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.ScopeValue;
import org.icaflow.data.study.Study;
import org.icaflow.data.study.StudyColumn;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Side;
import org.icaflow.science.validate.ValidationSettings;
import org.jspecify.annotations.Nullable;

/**
 * The side of a transfer that each row is on. It holds no names, so it can stand in a unit's settings.
 *
 * @param codes for each recording or, in a feature table, each row: a letter for its side, or one for each of its events
 */
public record Transfer(StudyColumn.Level level, List<String> codes) implements ScopeValue {
    private static final char LEARNED = 'l';
    private static final char TESTED = 't';

    private record Condition(StudyColumn column, List<String> values) {}

    /** Null unless the pipeline asks for one. */
    public static @Nullable Transfer of(ValidationSettings validate, Study study) {
        if (validate.train() == null || validate.test() == null) {
            return null;
        }
        List<Condition> train = conditions(validate.train(), "validate.train", study);
        List<Condition> test = conditions(validate.test(), "validate.test", study);
        StudyColumn finest = Stream.concat(train.stream(), test.stream())
                .map(Condition::column)
                .max(Comparator.comparing(StudyColumn::level))
                .orElseThrow();
        List<String> codes = new ArrayList<>();
        for (int holder = 0; holder < finest.cells().size(); holder++) {
            StringBuilder code = new StringBuilder();
            for (int event = 0; event < finest.cells().get(holder).size(); event++) {
                boolean isTrial = finest.cells().get(holder).get(event) != null;
                boolean trained = isTrial && holds(train, holder, event);
                boolean tested = isTrial && holds(test, holder, event);
                if (trained && tested) {
                    throw new BadInputException(
                            "validate.train and validate.test both pick "
                                    + (study.table() != null
                                            ? "row " + (holder + 1) + " of the table"
                                            : (finest.level() == StudyColumn.Level.EVENT ? "trials of " : "")
                                                    + study.members()
                                                            .get(holder)
                                                            .name())
                                    + ". Nothing can be on both sides of a transfer: give them different values of one column.");
                }
                code.append(trained ? LEARNED : tested ? TESTED : '-');
            }
            codes.add(code.toString());
        }
        return new Transfer(finest.level(), codes);
    }

    private static List<Condition> conditions(Map<String, List<String>> side, String key, Study study) {
        List<Condition> conditions = side.entrySet().stream()
                .map(entry -> new Condition(study.column(entry.getKey(), key), entry.getValue()))
                .toList();
        conditions.forEach(condition -> condition.column.requireValues(condition.values, key));
        return conditions;
    }

    private static boolean holds(List<Condition> side, int holder, int event) {
        return side.stream()
                .allMatch(condition -> StudyColumn.matches(condition.column.cell(holder, event), condition.values));
    }

    /** @param event counts only where the sides come from a column of the events */
    Side side(int holder, int event) {
        return switch (codes.get(holder).charAt(level == StudyColumn.Level.EVENT ? event : 0)) {
            case LEARNED -> Side.TRAINING;
            case TESTED -> Side.TEST;
            default -> Side.NEITHER;
        };
    }

    public Side sideOf(RowOrigins layout, int row) {
        return side(
                level == StudyColumn.Level.ROW ? row : layout.recordings()[row],
                layout.events() == null ? -1 : layout.events()[row]);
    }
}
