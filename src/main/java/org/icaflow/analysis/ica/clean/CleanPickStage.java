package org.icaflow.analysis.ica.clean;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import org.icaflow.analysis.ica.clean.CleanFitStage.Uncleaned;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.groups.Sampling;
import org.icaflow.analysis.recording.groups.SideChannels;
import org.icaflow.analysis.recording.groups.Signals;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.ica.CleaningSettings;
import org.icaflow.science.ica.ComponentKind;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.IcaSettings.Fit;
import org.icaflow.science.ica.clean.BeforeAndAfter;
import org.icaflow.science.ica.clean.Cleaning;
import org.icaflow.science.ica.labels.ComponentLabel;
import org.icaflow.science.ica.labels.Labeller;
import org.icaflow.science.numeric.Descriptive;
import org.jspecify.annotations.Nullable;

/** Picks the components that are named, that follow an EOG or ECG channel, or that are of a named kind. */
public final class CleanPickStage extends Stage<CleanPickStage.Settings, CleanPickStage.Picked> {
    record Settings(CleaningSettings clean, @Nullable Sampling sampling) {}

    /**
     * What to remove, and the channels that the components were compared with.
     *
     * @param labels of the removed components
     * @param effect null where none is removed
     */
    @StoredAs("Picked")
    public record Picked(
            Cleaning cleaning,
            List<String> references,
            @Nullable List<ComponentLabel> labels,
            @Nullable BeforeAndAfter effect) {}

    public CleanPickStage() {
        super("clean-pick", 3, Picked.class, Signals.SOURCES, Signals.PREPARATIONS, Need.last(Uncleaned.class));
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        CleaningSettings all = scope.get(Pipeline.class).clean();
        if (!all.isOn()) {
            return null;
        }
        Member member = scope.get(Member.class);
        CleaningSettings own = all.forFile(member.name());
        check(all, own, scope);
        List<String> references = own.correlate().stream()
                .flatMap(written -> SideChannels.find(written, "clean.correlate", member, scope).stream())
                .distinct()
                .toList();
        return new Settings(
                new CleaningSettings(
                        false, references, own.threshold(), own.components(), List.of(), own.kinds(), null),
                Sampling.ofCleaning(scope).orNull());
    }

    private static void check(CleaningSettings all, CleaningSettings own, Scope scope) {
        Study study = scope.get(Study.class);
        Pipeline pipeline = scope.get(Pipeline.class);
        List<String> files = study.members().stream().map(Member::name).toList();
        for (CleaningSettings.Named named : all.recordings()) {
            if (!files.contains(named.file())) {
                throw new BadInputException("clean.recordings names '" + named.file() + "', which is not in the study ("
                        + Spelling.advice(named.file(), files) + ").");
            }
        }
        int most = requireNonNullElse(
                pipeline.ica().order().number(), study.channels().size());
        for (int number : own.components()) {
            BadInputException.require(
                    number <= most, "clean names component " + number + ", but the ICA has at most " + most + ".");
        }
        BadInputException.require(
                own.components().isEmpty() || pipeline.ica().fit() == Fit.RECORDING,
                "clean numbers the components of each recording's own ICA, but ica.fit is "
                        + Words.of(pipeline.ica().fit()) + ". Set ica.fit: recording, and read the numbers from that.");
    }

    @Override
    public Picked compute(Settings settings, Inputs inputs) {
        CleaningSettings clean = settings.clean();
        Signals fitted = Signals.of(inputs, settings.sampling);
        Signals whole = Signals.of(inputs);
        Decomposition fit = inputs.last(Uncleaned.class)
                .fit()
                .withMeans(Arrays.stream(whole.values().values())
                        .mapToDouble(Descriptive::mean)
                        .toArray());
        Labeller labeller = fitted.labeller();
        List<ComponentLabel> labels = labeller.label(fit, fitted.observations());
        for (ComponentKind kind : clean.removedKinds()) {
            labeller.blindness(kind)
                    .ifPresent(why -> inputs.warn("clean.kinds names " + Words.of(kind)
                            + ", but no component can get that label, because " + why));
        }
        Cleaning cleaning = Cleaning.of(fit, fitted.values(), fitted.alongside(clean.correlate()), clean, labels);
        BadInputException.require(
                cleaning.removed().size() < fit.rank(),
                "cleaning would remove every component. Raise clean.threshold, or name fewer components or kinds");
        if (cleaning.removed().isEmpty() && !clean.correlate().isEmpty()) {
            inputs.warn("no component correlates with " + String.join(" or ", clean.correlate()) + " by "
                    + Words.number(clean.threshold()) + " or more, so none was removed");
        }
        return new Picked(
                cleaning,
                clean.correlate(),
                cleaning.removed().stream()
                        .map(one -> labels.get(one.number() - 1))
                        .toList(),
                cleaning.removed().isEmpty() ? null : BeforeAndAfter.of(cleaning, whole.observations(), whole.rate()));
    }
}
