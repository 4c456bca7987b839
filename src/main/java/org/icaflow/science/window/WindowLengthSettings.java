package org.icaflow.science.window;

import static org.icaflow.base.BadInputException.require;

import java.util.List;
import org.icaflow.base.Doc;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.ica.IcaSettings.Algorithm;
import org.icaflow.science.ica.IcaSettings.Decorrelation;

/** The section {@code window-length}. An empty list stands for its default. */
public record WindowLengthSettings(
        @Doc("The numbers of channels to try. Default: 6, 12 and 18 for mixtures, and all of a recording's.")
        List<Integer> channels,

        @Doc("The window lengths to try. Default: 100 to 5000 for mixtures; for a recording 1, 2, 4, ... seconds, up to"
                + " half its length.")
        List<Integer> samples,

        @Doc("The algorithms to compare, such as [fastica, infomax]. Default: ica.algorithm.")
        List<Algorithm> algorithms,

        @Doc("The decorrelations to compare. Default: ica.decorrelation.")
        List<Decorrelation> decorrelations,

        @Doc(
                "How many windows of each length give the mean performance index. Each costs an ICA; raise it, to 50 say, for a smoother curve.")
        int repeats,

        @Doc("How many windows of each length give the mean likelihood.")
        int draws,

        @Doc("The likelihood from which a window counts as reliable.")
        double likelihood) {

    public static final WindowLengthSettings DEFAULT = new WindowLengthSettings(
            List.of(), List.of(), List.of(), List.of(), 10, 100, FixedOrderIca.RELIABLE_LIKELIHOOD);

    public WindowLengthSettings {
        channels = channels.stream().distinct().sorted().toList();
        samples = samples.stream().distinct().sorted().toList();
        algorithms = algorithms.stream().distinct().toList();
        decorrelations = decorrelations.stream().distinct().toList();
        require(channels.stream().allMatch(count -> count >= 2), "channels must each be at least 2");
        require(samples.stream().allMatch(count -> count >= 3), "samples must each be at least 3");
        require(repeats >= 1, "repeats must be at least 1");
        require(draws >= 1, "draws must be at least 1");
        require(likelihood > 0 && likelihood < 1, "likelihood must be between 0 and 1");
    }
}
