package org.icaflow.analysis.recording.groups;

import static org.icaflow.base.BadInputException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.ScopeValue;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.simulate.MixtureSettings;
import org.icaflow.science.simulate.SimulationSettings;
import org.icaflow.science.window.WindowLengthSettings;
import org.icaflow.science.window.Windows;
import org.jspecify.annotations.Nullable;

/**
 * The windows for one number of channels.
 *
 * @param samples their lengths, ascending
 * @param mixture what each window is drawn from; null where they are cut from recordings
 */
public record WindowPlan(
        int channels, List<Integer> samples, @Nullable MixtureSettings mixture, long seed) implements ScopeValue {
    private static final List<Integer> MIXTURE_CHANNELS = List.of(6, 12, 18);
    private static final List<Integer> MIXTURE_SAMPLES =
            List.of(100, 200, 400, 700, 1000, 1400, 1800, 2800, 3600, 5000);

    /** Mixtures other than the EEG-like ones can be drawn at any size; all other data are recordings to cut. */
    private static @Nullable MixtureSettings drawnMixture(Scope scope) {
        SimulationSettings simulate = scope.get(Pipeline.class).data().simulate();
        MixtureSettings mixture = simulate == null ? null : simulate.mixture();
        return mixture == null || mixture.kind() == MixtureSettings.Kind.EEG_LIKE ? null : mixture;
    }

    public static List<Part> splitSources(Scope scope) {
        return drawnMixture(scope) == null
                ? Group.splitByFit(scope)
                : List.of(Part.of(new Group("mixtures", List.of(), null)));
    }

    public static List<Part> split(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        WindowLengthSettings settings = pipeline.windowLength();
        MixtureSettings mixture = drawnMixture(scope);
        List<Integer> counts = settings.channels();
        if (counts.isEmpty()) {
            counts = mixture != null
                    ? MIXTURE_CHANNELS
                    : List.of(scope.get(Study.class).channels().size());
        }
        List<Part> parts = new ArrayList<>();
        for (int channels : counts) {
            List<Integer> lengths = mixture == null ? recordedLengths(channels, scope) : mixtureLengths(settings);
            List<Integer> usable = lengths.stream().filter(n -> n > channels).toList();
            require(
                    !usable.isEmpty(),
                    "window-length: a covariance of " + channels + " channels needs more than " + channels
                            + " samples, and no window is that long. Raise samples, or use a longer recording.");
            MixtureSettings sized = mixture == null ? null : mixture.square(channels, usable.get(usable.size() - 1));
            parts.add(Part.of(new WindowPlan(channels, usable, sized, pipeline.seed()))
                    .labelled("channels", channels));
        }
        return parts;
    }

    private static List<Integer> mixtureLengths(WindowLengthSettings settings) {
        return settings.samples().isEmpty() ? MIXTURE_SAMPLES : settings.samples();
    }

    /** By default at most half the recording: a longer window is largely judged against itself. */
    private static List<Integer> recordedLengths(int channels, Scope scope) {
        Group group = scope.get(Group.class);
        int picked = scope.get(Study.class).channels().size();
        require(
                channels <= picked,
                "window-length.channels asks for " + channels + ", but only " + picked + " are picked. Lower it.");
        long total = group.samples(scope);
        List<Integer> asked = scope.get(Pipeline.class).windowLength().samples();
        require(
                asked.stream().allMatch(length -> length < total),
                "window-length.samples must stay below the " + total + " samples of " + group.name() + ". Lower it.");
        if (!asked.isEmpty()) {
            return asked;
        }
        return LongStream.iterate(Math.round(group.rate(scope)), length -> 2 * length <= total, length -> 2 * length)
                .mapToObj(Math::toIntExact)
                .toList();
    }

    public List<Need> needs() {
        return mixture == null ? List.of(Signals.SOURCES, Signals.PREPARATIONS) : List.of();
    }

    public Seed stream() {
        return new Seed(seed).then("window-length");
    }

    public Windows open(Inputs inputs) {
        if (mixture != null) {
            return new Windows.Simulated(mixture, channels, stream().then("mixtures"));
        }
        Signals signals = Signals.of(inputs);
        int complete = signals.values().columns();
        require(
                samples.get(samples.size() - 1) <= complete,
                "only " + complete + " samples have every channel. Set window-length.samples to no more than that");
        Windows windows = new Windows.Recorded(signals.observations(), channels);
        require(windows.rank() > 0, "every channel is flat, so there is no covariance to estimate");
        return windows;
    }
}
