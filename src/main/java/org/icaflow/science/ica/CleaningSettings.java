package org.icaflow.science.ica;

import static org.icaflow.base.BadInputException.require;

import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.Doc;
import org.jspecify.annotations.Nullable;

/** The section {@code clean}: whether to project out eye activity, and which components of each recording's own ICA to take out. */
public record CleaningSettings(
        @Doc(
                "Projects blinks and sideways eye movements out of each person's recordings, without ICA. It is on by default in the routes that classify.")
        boolean eyes,

        @Doc(
                "Remove the components that correlate with these channels, such as [eog, ecg], which stand for all channels of that type. Without an EOG, [Fp1] serves for blinks.")
        List<String> correlate,

        @Doc("The absolute correlation from which a component is removed. Lower it, to 0.3 say, if artefacts remain.")
        double threshold,

        @Doc(
                "Remove these components from every recording, such as [1, 4], numbered as the route ica shows them. The numbers differ between recordings, so for several use clean.recordings.")
        List<Integer> components,

        @Doc("Remove components from single recordings, such as {file: s1.edf, components: [1, 4]}.")
        List<Named> recordings,

        @Doc("Remove the components with these automatic labels, such as [eye, heart, muscle]. It needs no EOG or ECG"
                + " channel. The others are mains, channel and other.")
        @Nullable
        List<ComponentKind> kinds,

        @Doc(
                "What cleaning's ICA is fitted to: the whole recording (the default), or only the segments that segment.events and segment.reject keep. Use segments when the breaks are noisy.")
        @Nullable
        Fit fit) {

    public static final CleaningSettings DEFAULT = new CleaningSettings(List.of(), 0.5, List.of(), List.of());

    public enum Fit {
        RECORDING,
        SEGMENTS
    }

    public record Named(
            @Doc("The recording, as the result files name it.")
            String file,

            @Doc("Its components to remove, such as [1, 4].")
            List<Integer> components) {
        public static final Named DEFAULT = new Named("", List.of());

        public Named {
            components = numbers(components);
        }
    }

    public CleaningSettings {
        correlate = List.copyOf(correlate);
        components = numbers(components);
        recordings = List.copyOf(recordings);
        require(threshold > 0 && threshold <= 1, "threshold must be above 0 and at most 1");
        kinds = kinds == null || kinds.isEmpty()
                ? null
                : kinds.stream().distinct().sorted().toList();
        require(
                kinds == null || !kinds.contains(ComponentKind.BRAIN),
                "kinds lists what is removed, so it cannot hold brain");
    }

    public CleaningSettings(
            List<String> correlate, double threshold, List<Integer> components, List<Named> recordings) {
        this(false, correlate, threshold, components, recordings, null, null);
    }

    public List<ComponentKind> removedKinds() {
        return kinds == null ? List.of() : kinds;
    }

    public boolean fitsSegments() {
        return fit == Fit.SEGMENTS;
    }

    public boolean namesNumbers() {
        return !components.isEmpty() || !recordings.isEmpty();
    }

    private static List<Integer> numbers(List<Integer> components) {
        require(components.stream().allMatch(number -> number >= 1), "components are numbered from 1");
        return components.stream().distinct().sorted().toList();
    }

    /** Whether the ICA is asked to find the eyes. */
    public boolean picksEyes() {
        return removedKinds().contains(ComponentKind.EYE)
                || correlate.stream().anyMatch(name -> !name.matches("(?i).*(ecg|ekg|emg).*"));
    }

    /** Whether an ICA runs. */
    public boolean isOn() {
        return !correlate.isEmpty() || namesNumbers() || kinds != null;
    }

    /** What applies to one recording, without any name of a file. */
    public CleaningSettings forFile(String file) {
        Stream<Integer> own = recordings.stream()
                .filter(named -> named.file.equals(file))
                .flatMap(named -> named.components.stream());
        return new CleaningSettings(
                false,
                correlate,
                threshold,
                Stream.concat(components.stream(), own).toList(),
                List.of(),
                kinds,
                null);
    }
}
