package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Target;

/** The headline method's figure in each site or session, where a protocol holds those out. */
record GroupFigures(Comparison comparison) {
    private static final int MOST_IN_THE_FINDING = 4;

    private record Group(Protocol protocol, String name, double error, double chance, int people, int rows) {}

    private List<Group> groups() {
        List<Group> groups = new ArrayList<>();
        RowOrigins layout = comparison.names().layout();
        for (ProtocolStatistics statistics : comparison.statistics()) {
            Protocol protocol = statistics.protocol();
            List<String> names = comparison.validation().studyCounts().facts().get(protocol.unit());
            if (names != null) {
                Decisions all = protocol == comparison.headline().protocol()
                        ? comparison.decisions()
                        : comparison.decisions(protocol, comparison.headline().method());
                Target target = comparison.names().labels().target();
                Target.Pooling pooling = comparison.pooling(protocol);
                for (int[] places : all.places(protocol.groups(layout))) {
                    Decisions own = all.at(places);
                    groups.add(new Group(
                            protocol,
                            names.get(layout.recordings()[own.rows()[0]]),
                            target.error(own.rows(), own.scores().transpose().values(), pooling),
                            target.at(own.rows()).chance(),
                            own.places(layout.subjects()).length,
                            places.length));
                }
            }
        }
        return groups;
    }

    /** For the finding, where the headline holds such groups out. */
    String line() {
        List<Group> own = groups().stream()
                .filter(group -> group.protocol == comparison.headline().protocol())
                .toList();
        DoubleSummaryStatistics errors = own.stream().mapToDouble(Group::error).summaryStatistics();
        return own.size() > MOST_IN_THE_FINDING
                ? "From " + Finding.figure(comparison, errors.getMax()) + " to "
                        + Finding.figure(comparison, errors.getMin()) + "; group-results.csv has each"
                : own.stream()
                        .map(group -> group.name + " " + Finding.figure(comparison, group.error))
                        .collect(Collectors.joining("; "));
    }

    Optional<ResultFile> file() {
        return Optional.of(groups())
                .filter(groups -> !groups.isEmpty())
                .map(groups -> ResultFile.compared(
                        "group-results.csv",
                        new ResultRows<>(groups)
                                .text("protocol", group -> group.protocol.word())
                                .text("group", Group::name)
                                .number(Terms.column(comparison), group -> Terms.quoted(comparison, group.error))
                                .whole("subjects", Group::people)
                                .whole("segments", Group::rows)
                                .table()));
    }

    Section section() {
        List<List<Cell>> rows = groups().stream()
                .map(group -> List.of(
                        Cell.text(group.name).noted(group.protocol.unit()),
                        Terms.score(comparison, group.error)
                                .noted(
                                        group.chance
                                                        == comparison
                                                                .headline()
                                                                .performance()
                                                                .chance()
                                                ? ""
                                                : "lacks a class"),
                        Cell.count(group.people),
                        Cell.count(group.rows)))
                .toList();
        return new Section(
                "By site or session",
                rows.isEmpty()
                        ? List.of()
                        : List.of(new NumberedTable(
                                "groups",
                                "Each held-out group",
                                "Each was tested on a model that had not seen it. These figures are not tested, and those of small groups vary a lot.",
                                List.of(
                                        "Group",
                                        Terms.measure(comparison),
                                        "People",
                                        Prose.capitalised(Terms.row(comparison)) + "s"),
                                rows)));
    }
}
