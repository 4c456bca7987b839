package org.icaflow.app.cli.record;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.results.PairedHeadlines;
import org.icaflow.app.audit.Recorded;
import org.icaflow.app.audit.ResultFiles;
import org.icaflow.app.audit.ResultTable;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Headline;
import org.icaflow.base.Numerals;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.statistics.PairedTest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Tests whether the headlines of two runs on the same people differ.")
public final class CompareCommand implements Callable<Integer> {
    /** @param test of the second run's balanced accuracy or correlation, less the first's */
    public record Compared(
            String first, String second, Headline firstHeadline, Headline secondHeadline, PairedTest test) {}

    @Parameters(index = "0", paramLabel = "RUN", description = "A run's id, its first characters, or the word last.")
    private String first;

    @Parameters(index = "1", paramLabel = "RUN", description = "The run to test against it.")
    private String second;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        try (Store store = common.readStore()) {
            Recorded one = Recorded.of(store, first);
            Recorded other = Recorded.of(store, second);
            BadInputException.require(
                    !one.run().id().equals(other.run().id()),
                    "Both name run " + one.run().id() + ". Name two runs; 'icaflow runs' lists them.");
            PairedHeadlines.Entrant before = entrant(store, one);
            PairedHeadlines.Entrant after = entrant(store, other);
            BadInputException.throwIfAny(
                    PairedHeadlines.obstacle(before, after).stream().toList());
            if (Collections.disjoint(hashes(one), hashes(other))) {
                common.warn(
                        "The two runs share no data file. The test holds only if the same names stand for the same people in both.");
            }
            Compared compared = new Compared(
                    one.run().id(),
                    other.run().id(),
                    before.headline(),
                    after.headline(),
                    PairedHeadlines.test(before, after));
            common.print(compared, () -> text(compared, one, other));
        }
        return Exits.DONE;
    }

    private static List<String> hashes(Recorded run) {
        return run.sources().stream().map(FileRecord::sha256).toList();
    }

    private static PairedHeadlines.Entrant entrant(Store store, Recorded recorded) {
        RunRecord run = recorded.run();
        BadInputException.require(
                run.status() == RunRecord.Status.DONE,
                "Run " + run.id() + " is " + Words.of(run.status())
                        + ". Name a finished run; 'icaflow runs' lists them.");
        BadInputException.require(
                !recorded.job().isSweep(),
                "Run " + run.id()
                        + " is a sweep, whose report tests each variant against the first. To compare one with another run, run it alone with --set.");
        Optional<ResultTable> people = new ResultFiles(store, run).table(PairedHeadlines.FILE);
        Headline headline = run.headline();
        if (headline == null || people.isEmpty()) {
            throw new BadInputException(
                    "Run " + run.id() + " has no " + PairedHeadlines.FILE
                            + ". compare needs a held-out headline of two or more named people; if an older icaflow made the run, run its pipeline again.");
        }
        return new PairedHeadlines.Entrant(
                "run " + run.id(),
                headline,
                IntStream.range(0, people.get().rows().size())
                        .mapToObj(people.get()::row)
                        .collect(Collectors.toMap(
                                row -> row.get(PairedHeadlines.SUBJECT),
                                row -> NumberCells.valueOf(row.getOrDefault(PairedHeadlines.SCORE, "")))));
    }

    private static String text(Compared compared, Recorded one, Recorded other) {
        PairedTest test = compared.test;
        Headline.Metric metric = compared.firstHeadline.metric();
        String p = " (p = " + Numerals.significant(test.pValue(), 2) + ", paired over " + test.people() + " people).";
        String answer = test.pValue() <= Design.ALPHA
                ? "Run " + (test.difference() > 0 ? compared.second : compared.first) + " does better" + p
                : "Neither run is shown to do better" + p;
        return answer + "\n"
                + new TextTable()
                        .row("First", compared.first, describe(one, compared.firstHeadline))
                        .row("Second", compared.second, describe(other, compared.secondHeadline))
                        .row("Difference", "second less first", PairedHeadlines.spelled(metric, test));
    }

    private static String describe(Recorded run, Headline headline) {
        return headline.metric().spelled(headline.value()) + " (" + run.job().name() + "; " + headline.protocol() + "; "
                + headline.method() + (headline.verdict() == Headline.Verdict.CONFOUNDED ? "; confounded)" : ")");
    }
}
