package org.icaflow.analysis.recording.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.study.Dropped;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.science.signal.Repair;
import org.icaflow.science.signal.quality.Fault;

/** The report's section on what was dropped or looks wrong. It loads no features.
 *
 * @param rows of the study's table
 */
public record DataQuality(Outputs outputs, int rows) {
    private static final int MOST_NAMES = 40;

    /** So many of all the things of one kind, such as segments, had some fault. */
    public record Check(String fault, long found, long of, String thing) {}

    /** The checks of the data, then the caller's, then the classes, the signal and each recording. */
    public Section section(List<Check> more, String caption) {
        Study study = outputs.scope().get(Study.class);
        List<RecordingAccount> recordings = RecordingAccount.of(outputs);
        List<List<Fault>> faults = RecordingAccount.faults(recordings);
        Losses losses = new Losses(recordings);
        List<Check> checks = new ArrayList<>(study.table() == null ? checks(recordings, faults, losses) : List.of());
        if (study.table() != null && !study.dropped().isEmpty()) {
            checks.add(new Check(
                    "Left out of the table",
                    study.dropped().size(),
                    study.dropped().size() + rows,
                    "row"));
        }
        checks.addAll(more);
        List<Block> blocks = new ArrayList<>();
        if (!checks.isEmpty()) {
            blocks.add(new NumberedTable(
                    "quality",
                    "What was dropped or looks wrong",
                    caption,
                    List.of("Check", "Found", "Of"),
                    checks.stream().map(DataQuality::row).toList()));
        }
        if (losses.total().lost() > 0 && losses.byClass().size() > 1) {
            blocks.add(classes(losses));
        }
        blocks.add(new Block.Paragraph(leftOut(study, recordings)));
        SignalFigure.of(recordings).ifPresent(blocks::add);
        if (!recordings.isEmpty()) {
            blocks.add(new Block.Folded("Each recording", List.of(each(recordings, faults))));
        }
        return new Section("Data quality", blocks);
    }

    private static List<Check> checks(List<RecordingAccount> recordings, List<List<Fault>> faults, Losses losses) {
        List<Check> checks = new ArrayList<>();
        int segments = losses.total().all();
        int count = recordings.size();
        checks.add(new Check("Dropped", losses.total().lost(), segments, "segment"));
        losses.byReason()
                .forEach((reason, lost) ->
                        checks.add(new Check("Of those: " + reason.words(), lost, segments, "segment")));
        if (!losses.unused().isEmpty()) {
            checks.add(new Check(
                    "Left out, as they gave no segment", losses.unused().size(), count, "recording"));
        }
        long faulty =
                IntStream.range(0, count).filter(i -> !faults.get(i).isEmpty()).count();
        checks.add(new Check("Flat, clipped, noisy or implausible signals", faulty, count, "recording"));
        faults.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Fault::kind, TreeMap::new, Collectors.counting()))
                .forEach(
                        (kind, found) -> checks.add(new Check("Of those: " + kind.words(), found, count, "recording")));
        long repaired = recordings.stream()
                .mapToLong(one -> one.preparation().repaired().size())
                .sum();
        if (repaired > 0) {
            checks.add(new Check(
                    "Interpolated",
                    repaired,
                    recordings.stream()
                            .mapToLong(one -> one.preparation().channels().size())
                            .sum(),
                    "recorded channel"));
        }
        return checks;
    }

    private static List<Cell> row(Check check) {
        Cell found = Cell.count(check.found());
        return List.of(
                Cell.text(check.fault()),
                check.found() > 0 ? found.emphasised() : found,
                Cell.text(Words.count(check.of(), check.thing())));
    }

    private static NumberedTable classes(Losses losses) {
        List<List<Cell>> rows = losses.byClass().entrySet().stream()
                .map(one -> List.of(
                        Cell.text(one.getKey()),
                        Cell.count(one.getValue().all() - one.getValue().lost()),
                        Cell.count(one.getValue().lost()),
                        Cell.percent(one.getValue().fraction())))
                .toList();
        return new NumberedTable(
                "dropped-by-class",
                "Segments dropped, by class",
                "If one class lost far more than another, artefacts may be part of what tells them apart.",
                List.of("Class", "Used", "Dropped", "Share dropped"),
                rows);
    }

    private static String leftOut(Study study, List<RecordingAccount> recordings) {
        long lines = study.dropped().size()
                + recordings.stream().mapToLong(one -> one.losses().size()).sum();
        List<String> reasons = study.dropped().stream()
                .collect(Collectors.groupingBy(Dropped::reason, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(one -> one.getKey() + " (" + one.getValue() + ")")
                .toList();
        return (lines == 0
                        ? "Nothing was dropped, so dropped.csv has only its header."
                        : "dropped.csv lists everything that was dropped, with its reason.")
                + (reasons.isEmpty() ? "" : " Left out while the study was read: " + Prose.list(reasons, 8) + ".")
                + (study.unusedChannels().isEmpty()
                        ? ""
                        : " Channels that were not used: " + Prose.list(study.unusedChannels(), MOST_NAMES) + ".");
    }

    private static NumberedTable each(List<RecordingAccount> recordings, List<List<Fault>> faults) {
        List<List<Cell>> rows = new ArrayList<>();
        for (int i = 0; i < recordings.size(); i++) {
            RecordingAccount one = recordings.get(i);
            rows.add(List.of(
                    Cell.text(one.member().name()),
                    Cell.text(one.member().subject()),
                    Cell.text(one.kept().stream()
                            .map(segment -> one.label(segment.label()))
                            .distinct()
                            .sorted()
                            .collect(Collectors.joining(", "))),
                    Cell.count(one.kept().size()),
                    Cell.count(one.lostSegments().size()),
                    Cell.number(
                            Double.isNaN(one.levels().amplitude())
                                    ? ""
                                    : Numerals.significant(one.levels().amplitude(), 3)),
                    Cell.text(one.preparation().repaired().stream()
                            .map(Repair.BadChannel::described)
                            .collect(Collectors.joining(", "))),
                    Cell.text(faults.get(i).stream().map(Fault::finding).collect(Collectors.joining("; ")))));
        }
        List<String> headings = List.of(
                "Recording", "Subject", "Labels", "Segments", "Dropped", "Amplitude (µV)", "Interpolated", "Faults");
        return new NumberedTable(
                "recordings",
                "The recordings",
                "The amplitude is the median channel's root mean square before preprocessing, without drift and mains.",
                headings,
                rows);
    }
}
