package org.icaflow.analysis.recording.groups;

import static org.icaflow.base.BadInputException.require;

import java.nio.file.Path;
import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Given;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.engine.SourceFile;
import org.icaflow.science.ica.OrderMethod;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.order.Estimate;
import org.icaflow.science.order.Truth;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.PreprocessSettings.Reference;
import org.icaflow.science.simulate.Mixture;

/**
 * Where the estimators known-source and amari get their truth.
 *
 * @param name of the channel, or of the simulated source
 */
public record KnownTruth(Origin origin, String name) {
    enum Origin {
        CHANNEL,
        SIGNAL_FILE,
        MIXING_FILE,
        SIMULATED_SOURCE,
        SIMULATED_MIXING
    }

    /** The item's file as an input, so that its content enters the key and its path does not. */
    public record File(Path path) {}

    public static Part withFile(Part part, Estimate estimate) {
        Path path = estimate.file();
        return path == null
                ? part
                : part.with(Given.of(String.valueOf(path.getFileName()), new File(path), List.of(SourceFile.of(path))));
    }

    /** Refuses a truth that is absent or does not fit the recordings. */
    public static KnownTruth of(Estimate estimate, Scope scope) {
        Group group = scope.get(Group.class);
        Path file = estimate.file();
        String source = estimate.source();
        boolean amari = estimate.method() == OrderMethod.AMARI;
        if (file != null && amari) {
            NumberFile.read(file).mixing(scope.get(Study.class).channels());
            return new KnownTruth(Origin.MIXING_FILE, "");
        } else if (file != null) {
            NumberFile.read(file).signal(group.samples(scope));
            return new KnownTruth(Origin.SIGNAL_FILE, "");
        }
        if (group.members().size() == 1
                && group.members().get(0).recording() instanceof Mixture mixture
                && (source == null || source.matches("[0-9]{1,4}"))) {
            return amari ? simulatedMixing(scope) : simulatedSource(mixture, estimate);
        }
        if (source == null) {
            throw new BadInputException("estimate: " + Words.of(estimate.method()) + " needs "
                    + (amari
                            ? "the true mixing matrix, as in {method: amari, file: mixing.csv}"
                            : "a known signal, as in {method: known-source, source: ECG} or {..., file: source.csv}")
                    + ". Only a simulated mixture brings its own.");
        }
        return channel(source, group, scope);
    }

    private static KnownTruth channel(String source, Group group, Scope scope) {
        String name = null;
        for (Member member : group.members()) {
            List<String> found = SideChannels.find(name == null ? source : name, "estimate.source", member, scope);
            require(found.size() == 1, "estimate.source must name one of " + String.join(", ", found) + ".");
            name = found.get(0);
        }
        return new KnownTruth(Origin.CHANNEL, String.valueOf(name));
    }

    private static KnownTruth simulatedMixing(Scope scope) {
        require(
                scope.get(Pipeline.class).preprocess().reference().equals(Reference.NONE),
                "estimate: amari compares with the mixture's own mixing matrix, which preprocess.reference would"
                        + " change. Remove the reference.");
        return new KnownTruth(Origin.SIMULATED_MIXING, "");
    }

    private static KnownTruth simulatedSource(Mixture mixture, Estimate estimate) {
        List<Channel> sources = mixture.unmixed().channels();
        int number = estimate.source() == null ? sources.size() : Integer.parseInt(estimate.source());
        require(
                number >= 1 && number <= sources.size(),
                "estimate.source must be from 1 to " + sources.size() + ", the mixture's sources.");
        return new KnownTruth(Origin.SIMULATED_SOURCE, sources.get(number - 1).name());
    }

    public Truth read(Signals signals, Inputs inputs) {
        RecordingSpan first = signals.pieces().get(0);
        return switch (origin) {
            case CHANNEL -> new Truth(signals.alongside(List.of(name)).row(0), null);
            case SIGNAL_FILE -> new Truth(signals.taken(file(inputs).signal(signals.preprocessedSamples())), null);
            case MIXING_FILE -> new Truth(null, file(inputs).mixing(signals.channels()));
            case SIMULATED_SOURCE -> {
                Mixture sources = ((Mixture) first.recording()).unmixed();
                yield new Truth(first.alongside(sources, List.of(name)).row(0), null);
            }
            case SIMULATED_MIXING -> new Truth(null, picked((Mixture) first.recording(), signals.channels()));
        };
    }

    private static NumberFile file(Inputs inputs) {
        return NumberFile.read(inputs.last(File.class).path());
    }

    private static Matrix picked(Mixture mixture, List<String> channels) {
        List<String> all = mixture.channels().stream().map(Channel::name).toList();
        return mixture.mixing().rowsAt(channels.stream().mapToInt(all::indexOf).toArray());
    }
}
