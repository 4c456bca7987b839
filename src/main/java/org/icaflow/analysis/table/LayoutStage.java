package org.icaflow.analysis.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.SegmentedRecording;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.base.BadInputException;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.Loss;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/** Says for each row of the table which subject, recording and trial it is from. */
public final class LayoutStage extends Stage<LayoutStage.Settings, RowOrigins> {
    private record Trial(int recording, int event) {}

    /** @param seconds the length of a segment, where two of them might share samples */
    record Settings(@Nullable Double seconds) {}

    public LayoutStage() {
        super(
                "layout",
                2,
                RowOrigins.class,
                Need.any(CutSegments.class),
                Need.any(TableBlock.class).from(InputKind.FEATURES),
                Need.any(TableBlock.class).from(InputKind.TABLE.source()),
                Need.last(Grouping.class));
    }

    @Override
    public Settings settings(Scope scope) {
        SegmentSettings segment = scope.get(Pipeline.class).segment();
        if (segment.overlap() == 0 && segment.events().isEmpty()) {
            return new Settings(null);
        }
        // Rates may differ slightly. By the shortest length, segments that only touch never count as overlapping.
        return new Settings(scope.get(Study.class).members().stream()
                .map(member -> SegmentedRecording.preparation(member, scope).rate())
                .map(rate -> segment.length(rate) / rate)
                .min(Comparator.naturalOrder())
                .orElse(null));
    }

    @Override
    public RowOrigins compute(Settings settings, Inputs inputs) {
        Grouping grouping = inputs.last(Grouping.class);
        List<TableBlock.Segmentation> parts = segmentations(inputs);
        double[] starts = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.starts()))
                .toArray();
        if (grouping instanceof Grouping.OfRows rows) {
            return new RowOrigins(rows.subjects(), rows.recordings(), rows.trials(), starts, rows.facts());
        }
        List<Trial> trials = new ArrayList<>();
        int recording = -1;
        for (TableBlock.Segmentation part : parts) {
            recording += part.part() == 0 ? 1 : 0;
            for (int event : part.events()) {
                trials.add(new Trial(recording, event));
            }
        }
        BadInputException.require(!trials.isEmpty(), whyNoRows(inputs));
        int[] recordings = trials.stream().mapToInt(Trial::recording).toArray();
        return new RowOrigins(
                Indices.pick(((Grouping.OfRecordings) grouping).subjectOfRecording(), recordings),
                recordings,
                Indices.numbered(trials),
                starts,
                grouping.facts(),
                overlap(recordings, starts, settings.seconds()) ? settings.seconds() : null,
                trials.get(0).event() < 0
                        ? null
                        : trials.stream().mapToInt(Trial::event).toArray());
    }

    private static boolean overlap(int[] recordings, double[] starts, @Nullable Double seconds) {
        RowOrigins all = new RowOrigins(recordings, recordings, recordings, starts, null, seconds);
        List<Integer> rows = IntStream.range(0, starts.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(row -> recordings[row])
                        .thenComparingDouble(row -> starts[row]))
                .toList();
        return IntStream.range(1, rows.size()).anyMatch(i -> all.shareSamples(rows.get(i - 1), rows.get(i)));
    }

    private static String whyNoRows(Inputs inputs) {
        List<Loss> losses = inputs.all(CutSegments.class).stream()
                .flatMap(cut -> cut.losses().stream())
                .filter(loss -> loss.reason().isInSamples())
                .toList();
        if (losses.isEmpty()) {
            return "Every segment has missing samples or was rejected. Leave the faulty channel out of data.channels, or raise segment.reject.";
        }
        return losses.stream().allMatch(loss -> loss.reason() == Loss.Reason.MISSING)
                ? "Every segment has missing samples. Leave the faulty channel out of data.channels."
                : "Every segment was dropped, the first as: " + losses.get(0).described()
                        + ". Raise segment.reject, remove drift and mains with preprocess.bandpass, or set preprocess.bad-channels: auto.";
    }

    /** From the stage segments, or in a route without it from the features, which are not held on to. */
    static List<TableBlock.Segmentation> segmentations(Inputs inputs) {
        if (!inputs.of(CutSegments.class).isEmpty()) {
            return inputs.all(CutSegments.class).stream()
                    .map(cut -> TableBlock.Segmentation.of(0, cut.kept(), cut.rejected()))
                    .toList();
        }
        BadInputException.require(
                !inputs.of(TableBlock.class).isEmpty(),
                "The route has no rows to lay out: stage:segments, stage:features or stage:table must come before stage:layout.");
        return inputs.of(TableBlock.class).stream()
                .map(block ->
                        Objects.requireNonNull(block.value(TableBlock.class).segmentation()))
                .toList();
    }
}
