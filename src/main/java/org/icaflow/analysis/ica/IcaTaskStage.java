package org.icaflow.analysis.ica;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.groups.Group;
import org.icaflow.analysis.recording.groups.RecordingSpan;
import org.icaflow.analysis.recording.groups.Sampling;
import org.icaflow.analysis.recording.groups.Signals;
import org.icaflow.base.StoredAs;
import org.icaflow.data.study.Member;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.task.ClassContrast;
import org.icaflow.science.ica.task.Epoch;
import org.icaflow.science.ica.task.EpochMeasures;
import org.icaflow.science.ica.task.Responses;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;
import org.jspecify.annotations.Nullable;

/** Each component's event-locked mean and power, and a test of whether it differs between the classes. */
public final class IcaTaskStage extends Stage<IcaTaskStage.Settings, IcaTaskStage.Related> {
    /**
     * Classes and subjects are numbered, the classes in the order of {@link Group#classes}.
     *
     * @param markers the class of each
     * @param labels each recording's class, where there are no markers
     * @param subjects each recording's
     */
    record Settings(
            Sampling sampling,
            int classes,
            Map<String, Integer> markers,
            List<Integer> labels,
            List<Integer> subjects,
            long seed) {}

    /** @param contrast null where fewer than two classes have a segment */
    @StoredAs("TaskRelated")
    public record Related(Responses responses, @Nullable ClassContrast contrast) {}

    public IcaTaskStage() {
        super(
                "ica-task",
                3,
                Related.class,
                Signals.SOURCES,
                Signals.PREPARATIONS,
                Signals.SEGMENTS,
                Need.last(Decomposition.class));
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        Group group = scope.get(Group.class);
        List<String> classes = group.classes(scope);
        Map<String, Integer> markers = new TreeMap<>();
        pipeline.segment().events().forEach((marker, label) -> markers.put(marker, classes.indexOf(label)));
        if ((markers.isEmpty() && classes.size() < 2) || !group.hasOneRate(scope) || group.segments(scope) == 0) {
            return null;
        }
        List<Integer> labels = markers.isEmpty()
                ? group.members().stream()
                        .map(member -> member.label() == null ? -1 : classes.indexOf(member.label()))
                        .toList()
                : List.of();
        List<String> subjects = group.members().stream().map(Member::subject).toList();
        return new Settings(
                Sampling.inSegments(scope),
                classes.size(),
                markers,
                labels,
                subjects.stream().map(subjects::indexOf).toList(),
                pipeline.seed());
    }

    @Override
    public Related compute(Settings settings, Inputs inputs) {
        Decomposition fit = inputs.last(Decomposition.class);
        Signals signals = Signals.of(inputs, settings.sampling);
        List<RecordingSpan> pieces = signals.pieces();
        List<Integer> used = IntStream.range(0, pieces.size())
                .filter(i -> !pieces.get(i).segments().isEmpty()
                        && (settings.labels.isEmpty() || settings.labels.get(i) >= 0))
                .boxed()
                .toList();
        List<List<Epoch>> epochs =
                used.stream().map(i -> epochs(settings, i, pieces.get(i))).toList();
        List<Epoch> all = epochs.stream().flatMap(List::stream).toList();
        int length = pieces.get(used.get(0)).segments().get(0).length();
        EpochMeasures measures = new EpochMeasures(all, length, signals.rate(), fit.order(), settings.classes);
        // The responses are of the data as they are, also where the fit was to a high-passed copy.
        List<Preparation> preparations = Signals.preparations(inputs);
        for (int i = 0; i < used.size(); i++) {
            RecordingSpan piece = pieces.get(used.get(i));
            measure(
                    new SegmentReader(new PreparedSignal(piece.recording(), preparations.get(used.get(i)))),
                    piece.segments(),
                    epochs.get(i),
                    fit,
                    measures);
        }
        boolean comparable = all.stream().map(Epoch::label).distinct().count() > 1;
        if (!comparable && settings.classes > 1) {
            inputs.warn("only one class has segments left, so the components are not compared between classes");
        }
        // Each fit of a study needs permutations of its own, or its null maxima could not be combined with the others'.
        Seed seed = new Seed(settings.seed).then("ica-task").then(Arrays.hashCode(fit.varianceShares()));
        return new Related(measures.responses(), comparable ? measures.contrast(seed) : null);
    }

    private static List<Epoch> epochs(Settings settings, int recording, RecordingSpan piece) {
        List<Event> events = piece.recording().events();
        return piece.segments().stream()
                .map(segment -> {
                    int event = segment.event();
                    int label = event < 0
                            ? settings.labels.get(recording)
                            : Objects.requireNonNull(settings.markers.get(segment.label()));
                    long offset = event < 0
                            ? 0
                            : Math.round((segment.start() - events.get(event).onset())
                                    * piece.preparation().rate());
                    return new Epoch(settings.subjects.get(recording), recording, event, label, offset);
                })
                .toList();
    }

    private static void measure(
            SegmentReader reader,
            List<Segment> segments,
            List<Epoch> epochs,
            Decomposition fit,
            EpochMeasures measures) {
        double[] means = new double[fit.means().length];
        // Each recording is centred, unless a baseline already says where zero is.
        if (segments.get(0).baseline() == null) {
            reader.read(
                    segments,
                    null,
                    (samples, index) ->
                            Arrays.setAll(means, c -> means[c] + Descriptive.mean(samples.row(c)) / segments.size()));
        }
        Decomposition centred = fit.withMeans(means);
        reader.read(segments, null, (samples, index) -> measures.add(epochs.get(index), centred.components(samples)));
    }
}
