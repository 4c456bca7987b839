package org.icaflow.app.cli.record;

import java.util.List;
import java.util.concurrent.Callable;
import org.icaflow.app.audit.RecordText;
import org.icaflow.app.audit.SourceCheck;
import org.icaflow.app.audit.Verification;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.base.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Checks every stored output, the runs' records and the source files against their hashes.")
public final class VerifyCommand implements Callable<Integer> {
    private static final int MOST_LINES = 25;

    @Parameters(arity = "0..1", paramLabel = "RUN", description = "Checks the record and the files of this run alone.")
    private @Nullable String run;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        Verification found = Verification.of(common.store, run, common::warn);
        common.print(found, () -> text(found));
        found.outdated().stream()
                .map(SourceCheck.Checked::run)
                .distinct()
                .forEach(earlier -> common.warn("Files have changed since the earlier run " + earlier
                        + "; 'icaflow verify " + earlier + "' lists them."));
        return found.sound() ? Exits.DONE : Exits.FAILED;
    }

    private static String text(Verification found) {
        List<String> damaged = found.damaged().stream()
                .map(damage -> RecordText.hash(damage.artifact()) + "  "
                        + String.join("; ", RecordText.atMost(2, damage.of())))
                .toList();
        return RecordText.section(
                        "Damaged database. Restore the store from a backup, or save what is sound with 'icaflow merge STORE --store NEW'.",
                        RecordText.atMost(MOST_LINES, found.database()))
                + RecordText.section(
                        "Damaged artifacts. None will be used; the next run that needs one computes it again.",
                        RecordText.atMost(MOST_LINES, damaged))
                + RecordText.section(
                        "Damaged records. Run the pipeline again with --rerun STAGE, then 'icaflow gc --drop RUN'.",
                        RecordText.atMost(MOST_LINES, found.brokenRecords()))
                + RecordText.section(
                        "Source files. Restore them, or run the pipeline again on those of today.",
                        RecordText.atMost(
                                MOST_LINES,
                                found.sources().stream().map(RecordText::fault).toList()))
                + "Checked " + Words.count(found.artifacts(), "artifact") + ", " + Words.count(found.units(), "unit")
                + " of " + Words.count(found.runs(), "run") + " and " + Words.count(found.files(), "source file") + ": "
                + (found.sound()
                        ? "all sound.\n"
                        : Words.count(
                                        damaged.size()
                                                + found.database().size()
                                                + found.brokenRecords().size()
                                                + (long) found.sources().size(),
                                        "fault")
                                + ".\n");
    }
}
