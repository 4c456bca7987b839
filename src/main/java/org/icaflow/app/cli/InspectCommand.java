package org.icaflow.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.cli.support.HintOptions;
import org.icaflow.base.BadInputException;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.data.formats.bids.Bids;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.inspect.Inspection;
import org.icaflow.data.inspect.Survey;
import org.icaflow.data.inspect.TableInspection;
import org.icaflow.science.signal.Event;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Says what a recording, manifest or feature table holds, and what looks wrong with it.")
final class InspectCommand implements Callable<Integer> {
    private static final int MOST_LISTED = 20;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A file's content decides its format.")
    private List<Path> files;

    @Mixin
    private HintOptions hints;

    @Mixin
    private Common common;

    private final Survey survey = new Survey();

    @Override
    public Integer call() {
        List<String> problems = new ArrayList<>();
        for (int index = 0; index < files.size(); index++) {
            try {
                inspect(files.get(index), index == 0 ? "" : "\n");
            } catch (BadInputException refusal) {
                problems.addAll(refusal.problems());
            }
        }
        survey.outliers().forEach(common::warn);
        BadInputException.throwIfAny(problems);
        return Exits.DONE;
    }

    private void inspect(Path file, String gap) {
        ReadHints given = hints.hints(Bids.isRecording(file));
        TableInspection table = TableInspection.of(file, given);
        if (table != null) {
            common.print(table, () -> gap + text(table));
            table.warnings().forEach(common::warn);
        } else {
            Inspection recording = survey.recording(file, given);
            common.print(recording, () -> gap + summary(recording) + "\n" + channels(recording) + events(recording));
            recording.warnings().forEach(common::warn);
        }
    }

    private static String text(TableInspection table) {
        String features = table.features().isEmpty()
                ? ""
                : ", " + Words.count(table.features().size(), "feature");
        return table.file() + ": " + table.format() + ", " + Words.count(table.rows(), "row") + features + ", "
                + Words.count(table.subjects(), "subject") + "\n" + counts("label", table.labels());
    }

    private static String summary(Inspection recording) {
        int stretches = recording.stretches().size();
        return recording.file() + ": " + recording.format() + ", "
                + Words.count(recording.channels().size(), "channel") + ", "
                + Words.number(Math.rint(1000 * recording.seconds()) / 1000) + " s"
                + (stretches > 1 ? " in " + stretches + " stretches" : "")
                + ", " + Words.count(recording.events().size(), "event") + "\n";
    }

    private static String channels(Inspection recording) {
        TextTable table = new TextTable();
        table.row("label", "name", "type", "rate", "samples", "mean uV", "std uV");
        for (Inspection.ChannelFacts channel : recording.channels()) {
            table.row(
                    channel.label(),
                    channel.name(),
                    Words.of(channel.type()),
                    Words.number(channel.rate()),
                    Long.toString(channel.samples()),
                    amplitude(channel.mean()),
                    amplitude(channel.std()));
        }
        return table.toString();
    }

    private static String events(Inspection recording) {
        return counts(
                "event",
                recording.events().stream()
                        .collect(Collectors.groupingBy(Event::label, TreeMap::new, Collectors.counting())));
    }

    private static String counts(String heading, Map<String, Long> counts) {
        if (counts.isEmpty()) {
            return "";
        }
        TextTable table = new TextTable();
        table.row(heading, "count");
        counts.entrySet().stream()
                .limit(MOST_LISTED)
                .forEach(entry -> table.row(entry.getKey(), entry.getValue().toString()));
        return "\n" + table
                + (counts.size() > MOST_LISTED
                        ? "and " + (counts.size() - MOST_LISTED) + " more (--json lists all)\n"
                        : "");
    }

    private static String amplitude(@Nullable Double microvolts) {
        if (microvolts == null) {
            return "-";
        }
        return String.format(
                Locale.ROOT, microvolts == 0 || Math.abs(microvolts) >= 0.01 ? "%.2f" : "%.1e", microvolts);
    }
}
