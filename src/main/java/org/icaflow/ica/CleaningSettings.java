package org.icaflow.ica;

import static org.icaflow.base.BadInputException.require;

import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.Doc;

/** The section {@code clean}: which components of each recording's own ICA to take out. By default none, and no ICA runs. */
public record CleaningSettings(
        @Doc("Remove the components that correlate with these channels. eog and ecg stand for all of that type.")
        List<String> correlate,

        @Doc("The absolute correlation from which a component is removed.")
        double threshold,

        @Doc("Remove these components from every recording, numbered from 1 as the route ica shows them.")
        List<Integer> components,

        @Doc("Remove components from single recordings, such as {file: s1.edf, components: [1, 4]}.")
        List<Named> recordings) {

    public static final CleaningSettings DEFAULT = new CleaningSettings(List.of(), 0.5, List.of(), List.of());

    public record Named(
            @Doc("The recording, as the result files name it.")
            String file,

            @Doc("Its components to remove.") List<Integer> components) {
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
    }

    private static List<Integer> numbers(List<Integer> components) {
        require(components.stream().allMatch(number -> number >= 1), "components are numbered from 1");
        return components.stream().distinct().sorted().toList();
    }

    public boolean isOn() {
        return !correlate.isEmpty() || !components.isEmpty() || !recordings.isEmpty();
    }

    /** What applies to one recording, without any name of a file. */
    public CleaningSettings forFile(String file) {
        Stream<Integer> own = recordings.stream()
                .filter(named -> named.file.equals(file))
                .flatMap(named -> named.components.stream());
        return new CleaningSettings(
                correlate, threshold, Stream.concat(components.stream(), own).toList(), List.of());
    }
}
