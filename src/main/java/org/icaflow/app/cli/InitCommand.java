package org.icaflow.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.cli.support.HintOptions;
import org.icaflow.base.Words;
import org.icaflow.data.init.StudyDraft;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Drafts a manifest and a pipeline file for a folder of recordings. Overwrites nothing.")
final class InitCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The folder of recordings.")
    private Path folder;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where study.csv and pipeline.yaml go. Default: that folder.")
    private @Nullable Path out;

    @Mixin
    private HintOptions hints;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        StudyDraft draft = StudyDraft.write(folder, out == null ? folder : out, hints.hints(false));
        draft.warnings().forEach(common::warn);
        common.print(draft, () -> text(draft));
        return Exits.DONE;
    }

    private static String listed(String heading, List<String> items) {
        return items.isEmpty() ? "" : "\n" + heading + ":\n- " + String.join("\n- ", items) + "\n";
    }

    private static String text(StudyDraft draft) {
        String classes = draft.labels().isEmpty() ? "no labels" : "the labels " + String.join(", ", draft.labels());
        String pipeline = draft.pipeline().normalize().toString();
        return "Found " + Words.count(draft.recordings(), "recording") + " (" + String.join(", ", draft.formats())
                + ")" + (draft.subjects() == 0 ? "" : " of " + Words.count(draft.subjects(), "subject")) + ", with "
                + classes + ".\n"
                + "Wrote "
                + draft.written().stream()
                        .map(Path::normalize)
                        .map(Path::toString)
                        .collect(Collectors.joining(" and "))
                + ".\n" + listed("Guessed", draft.guesses()) + listed("To fill in before a run", draft.toFillIn())
                + "\nThen: icaflow run " + (pipeline.contains(" ") ? '"' + pipeline + '"' : pipeline) + "\n";
    }
}
