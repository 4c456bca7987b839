package org.icaflow.analysis.time;

import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.SegmentedRecording;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Numerals;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.SegmentSettings.Baseline;
import org.icaflow.science.signal.SegmentSettings.Window;
import org.icaflow.science.signal.Segments;

/** The epochs that are decoded over time: one for each event, which takes in the time before it where there is any. */
public final class EpochPlan {
    private static final double BASELINE_SECONDS = 0.2;

    private EpochPlan() {}

    /** The branch in which the pipeline says so. */
    public static List<Part> split(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        BadInputException.require(
                pipeline.data().table() == null,
                "Decoding over time needs recordings, but data.table is a table of features. Use route: classify-table.");
        BadInputException.require(
                !pipeline.segment().events().isEmpty(),
                "Decoding over time needs events to count the time from. Name them in segment.events, such as {S1: face, S2: house}; 'icaflow inspect FILE' lists a file's markers.");
        List<Member> members = scope.get(Study.class).members();
        List<Preparation> preparations = members.stream()
                .map(member -> SegmentedRecording.preparation(member, scope))
                .toList();
        Pipeline filtered = withoutIdleHighpass(pipeline, preparations);
        Window given = pipeline.segment().window();
        if (given != null) {
            BadInputException.require(
                    given.to() - given.from() < 2 * pipeline.segment().seconds() - 1e-9,
                    "Decoding over time takes one epoch for each event, but segment.window holds several segments. Set segment.seconds: "
                            + Numerals.significant(given.to() - given.from(), 6) + ".");
            return List.of(Part.of(
                    filtered.with("segment.seconds", Math.rint(1e9 * (given.to() - given.from())) / 1e9)));
        }
        Baseline baseline =
                Objects.requireNonNullElse(pipeline.segment().baseline(), new Baseline(-BASELINE_SECONDS, 0));
        Pipeline plain = withWindow(filtered, 0);
        Pipeline longer = withWindow(filtered, Math.min(0, baseline.from())).with("segment.baseline", baseline);
        ToIntFunction<Pipeline> epochs = tried -> IntStream.range(0, members.size())
                .map(i -> members.get(i)
                        .checked(() -> Segments.cut(
                                preparations.get(i), members.get(i).recording().events(), tried.segment()))
                        .kept()
                        .size())
                .sum();
        return List.of(Part.of(2 * epochs.applyAsInt(longer) > epochs.applyAsInt(plain) ? longer : plain));
    }

    private static Pipeline withWindow(Pipeline pipeline, double from) {
        double to = pipeline.segment().seconds();
        return pipeline.with("segment.window", new Window(from, to))
                .with("segment.seconds", Math.rint(1e9 * (to - from)) / 1e9);
    }

    /** Of a stored epoch that is shorter than half its period, a high-pass takes just the mean, and so moves a late wave forward. */
    private static Pipeline withoutIdleHighpass(Pipeline pipeline, List<Preparation> preparations) {
        Bandpass band = pipeline.preprocess().bandpass();
        double longest = preparations.stream()
                .flatMapToDouble(one -> one.spans().stream().mapToDouble(span -> span.samples() / one.rate()))
                .max()
                .orElse(0);
        if (band == null || band.low() == 0 || 2 * longest * band.low() >= 1) {
            return pipeline;
        }
        return pipeline.with("preprocess.bandpass", band.high() == 0 ? null : new Bandpass(0, band.high()));
    }
}
