package org.icaflow.app.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.results.PairedHeadlines;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.base.Headline;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Section;
import org.icaflow.science.statistics.Holm;
import org.icaflow.science.statistics.PairedTest;
import tech.tablesaw.api.Table;

/** Tests the headline of each variant of a sweep against that of the first, on the same people. */
final class SweepTests {
    private record Tested(PairedHeadlines.Entrant variant, PairedTest test, double corrected) {}

    private final List<PairedHeadlines.Entrant> entrants = new ArrayList<>();

    void add(Variant variant, Published published) {
        Headline headline = published.headline();
        for (ResultFile file : published.files()) {
            Table people = file.table();
            if (headline != null && people != null && file.name().equals(PairedHeadlines.FILE)) {
                entrants.add(new PairedHeadlines.Entrant(
                        variant.label(),
                        headline,
                        IntStream.range(0, people.rowCount())
                                .boxed()
                                .collect(Collectors.toMap(
                                        people.stringColumn(PairedHeadlines.SUBJECT)::get,
                                        people.doubleColumn(PairedHeadlines.SCORE)::getDouble))));
            }
        }
    }

    Published addTo(Published sweep) {
        List<PairedHeadlines.Entrant> paired = entrants.stream()
                .skip(1)
                .filter(other ->
                        PairedHeadlines.obstacle(entrants.get(0), other).isEmpty())
                .toList();
        if (paired.isEmpty()) {
            return sweep;
        }
        PairedHeadlines.Entrant first = entrants.get(0);
        List<PairedTest> tests =
                paired.stream().map(other -> PairedHeadlines.test(first, other)).toList();
        double[] corrected =
                Holm.corrected(tests.stream().mapToDouble(PairedTest::pValue).toArray());
        List<Tested> all = IntStream.range(0, tests.size())
                .mapToObj(i -> new Tested(paired.get(i), tests.get(i), corrected[i]))
                .toList();
        Table file = new ResultRows<>(all)
                .text("variant", one -> one.variant.name())
                .text("against", one -> first.name())
                .number("difference", one -> one.test.difference())
                .number("low", one -> one.test.low())
                .number("high", one -> one.test.high())
                .number("p_value", one -> one.test.pValue())
                .number("p_corrected", Tested::corrected)
                .table();
        List<List<Cell>> rows = all.stream()
                .map(one -> List.of(
                        Cell.text(one.variant.name()),
                        Cell.number(PairedHeadlines.spelled(first.headline().metric(), one.test)),
                        Cell.number(Numerals.significant(one.corrected, 2))))
                .toList();
        String caption = "Above zero, the variant does better. The test is paired over "
                + tests.get(0).people() + " people, and corrected for " + Words.count(all.size(), "comparison")
                + " by Holm's method."
                + (paired.size() + 1 < entrants.size()
                        ? " Variants with other people or another chance level are left out."
                        : "");
        return sweep.withFile(ResultFile.csv("sweep-tests.csv", file))
                .withSection(Section.of(
                        "Do the variants differ?",
                        new NumberedTable(
                                "sweep-tests",
                                "Each variant against " + first.name(),
                                caption,
                                List.of("Variant", "Difference", "Corrected p"),
                                rows)));
    }
}
