package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.quality.RecordingAccount;
import org.icaflow.analysis.table.CovariateResiduals;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.science.effects.Covariate;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.quality.ChannelLevels;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.RowOrigins;

/** Lists the properties of a study's recordings, and knows which of them the pipeline keeps from the classifier. */
final class Properties {
    /** Below this share of the variance, what lies at 50 or 60 Hz may be any noise. */
    private static final double AUDIBLE_MAINS = 0.03;

    /** A low-pass from here down leaves about 2% of the power at 50 Hz. */
    private static final double BELOW_MAINS = 40;

    /** A change of state or a diagnosis moves the overall amplitude by about as much. */
    private static final double USUAL_GAIN = 1.25;

    private final Outputs outputs;
    private final Pipeline pipeline;
    private final RowOrigins layout;
    private final List<RecordingAccount> recordings;

    Properties(Outputs outputs, RowOrigins layout) {
        this.outputs = outputs;
        this.layout = layout;
        pipeline = outputs.scope().get(Pipeline.class);
        recordings = RecordingAccount.of(outputs);
    }

    List<Property> all() {
        List<Property> all = new ArrayList<>();
        if (!recordings.isEmpty()) {
            all.addAll(List.of(
                    offset(), gain(), rate(), format(), length(), mains(), mainsFrequency(), dropped(), repaired()));
        }
        Covariates covariates = Covariates.of(outputs.scope().get(Study.class));
        List<String> regressed =
                outputs.all(CovariateResiduals.class).isEmpty() ? List.of() : Covariates.namesIn(pipeline);
        for (Covariate coding :
                covariates.codings().stream().filter(one -> !one.isFreeText()).toList()) {
            all.add(new Property(
                            coding.name(),
                            "the covariate " + coding.name(),
                            coding,
                            covariates.terms(coding, layout),
                            "",
                            true,
                            "",
                            Property.Gap.ANY,
                            "Unless it is part of what defines the classes, add it to validate.covariates to regress it out.")
                    .harmlessIf(regressed.stream().anyMatch(coding.name()::equalsIgnoreCase), "it is regressed out"));
        }
        return all;
    }

    private Property offset() {
        double amplitude = Arrays.stream(each(one -> one.levels().amplitude()))
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        PreprocessSettings.Bandpass band = pipeline.preprocess().bandpass();
        return Property.number(
                        "offset",
                        "the DC offset",
                        each(one -> one.levels().offset()),
                        "µV",
                        "Remove it with a high-pass, such as preprocess.bandpass: [0.5, null].")
                // The mean of a short recording strays farther from zero than that of a long one, so a small offset
                // means nothing.
                .mattering((least, largest) -> largest - least > amplitude / 2)
                .harmlessIf(
                        pipeline.inputs().stream()
                                .noneMatch(input -> input.source().equals(InputKind.FEATURES)),
                        "no input keeps it")
                .harmlessIf(band != null && band.low() > 0, "the high-pass removes it");
    }

    private Property gain() {
        return Property.number(
                        "gain",
                        "the amplitude of all channels (gain)",
                        each(one -> one.levels().amplitude()),
                        "µV",
                        "A real effect can do that too, but check that the classes share their amplifier, unit and reference.")
                .mattering((least, largest) -> largest > USUAL_GAIN * least);
    }

    private Property rate() {
        double[] rates = each(one -> one.member().recording().channels().stream()
                .filter(channel -> one.preparation().channels().contains(channel.name()))
                .mapToDouble(Channel::rate)
                .min()
                .orElse(Double.NaN));
        double safe = Math.floor(0.35 * Arrays.stream(rates).min().orElse(0));
        return Property.number(
                        "rate",
                        "the stored sampling rate",
                        rates,
                        "Hz",
                        "Resampling does not restore what the slower files lack: low-pass all below their Nyquist frequency, as with preprocess.bandpass: [0.5, "
                                + Words.number(safe) + "].")
                .mattering((least, largest) -> largest > 1.01 * least || largest == least)
                .harmlessIf(lowPass() <= safe, "the low-pass lies below every file's Nyquist frequency");
    }

    private Property format() {
        List<String> extensions = recordings.stream()
                .map(one -> one.member().source().files().stream()
                        .findFirst()
                        .map(file -> file.path().toString())
                        .orElse("simulated"))
                .map(path -> path.substring(
                        Math.max(path.lastIndexOf('.'), Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'))) + 1))
                .toList();
        return Property.category(
                "format",
                "the file format",
                extensions,
                layout,
                "Check that the classes were recorded and exported with the same equipment and filters.");
    }

    private Property length() {
        return Property.number(
                        "length",
                        "the length of the recordings",
                        each(one ->
                                one.preparation().samples() / one.preparation().rate()),
                        "s",
                        "")
                .harmlessIf(true, "all segments have one length");
    }

    private Property mains() {
        return Property.number(
                        "mains",
                        "the share of mains in the signal",
                        each(one -> 100 * one.levels().mains()),
                        "%",
                        mainsAdvice())
                .mattering((least, largest) -> largest - least > 100 * AUDIBLE_MAINS)
                .harmlessIf(isMainsRemoved(), "the filters remove it");
    }

    private Property mainsFrequency() {
        List<String> frequencies = recordings.stream()
                .map(Properties::mainsOf)
                .map(hertz -> hertz == 0 ? "" : hertz + " hertz")
                .toList();
        Property property = frequencies.stream().allMatch(String::isEmpty)
                ? Property.number("mains-frequency", "the mains frequency", each(one -> Double.NaN), "Hz", "")
                : Property.category("mains-frequency", "the mains frequency", frequencies, layout, mainsAdvice());
        return property.harmlessIf(isMainsRemoved(), "the filters remove it");
    }

    private static String mainsAdvice() {
        return "Remove it with a low-pass, such as preprocess.bandpass: [0.5, " + Words.number(BELOW_MAINS)
                + "], and ask what else differs between the rooms or sites.";
    }

    /** In Hz, or 0 where none shows. */
    private static int mainsOf(RecordingAccount recording) {
        return recording.levels().channels().stream()
                .filter(channel -> channel.mains() > AUDIBLE_MAINS)
                .max(Comparator.comparingDouble(ChannelLevels::mains))
                .map(ChannelLevels::mainsFrequency)
                .orElse(0);
    }

    private boolean isMainsRemoved() {
        Double notch = pipeline.preprocess().notch();
        return lowPass() <= BELOW_MAINS
                || (notch != null
                        && recordings.stream()
                                .map(Properties::mainsOf)
                                .allMatch(hertz -> hertz == 0 || Math.abs(hertz - notch) < 1));
    }

    private Property dropped() {
        return Property.number(
                        "dropped",
                        "the share of dropped segments",
                        each(one -> 100 * one.droppedShare()),
                        "%",
                        "What is left of such artefacts may tell the classes apart; see dropped.csv.")
                .mattering((least, largest) -> largest - least >= 5);
    }

    private Property repaired() {
        return Property.number(
                "repaired",
                "the number of repaired channels",
                each(one -> one.preparation().repaired().size()),
                "",
                "An interpolated channel is smoother than a real one; leave the usual ones out of data.channels.");
    }

    private double lowPass() {
        PreprocessSettings.Bandpass band = pipeline.preprocess().bandpass();
        return band == null || band.high() == 0 ? Double.POSITIVE_INFINITY : band.high();
    }

    /** By row. */
    private double[] each(ToDoubleFunction<RecordingAccount> figure) {
        return Indices.pick(recordings.stream().mapToDouble(figure).toArray(), layout.recordings());
    }
}
