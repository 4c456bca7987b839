package org.icaflow.science.ica.labels;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.StandardPositions;
import org.icaflow.science.ica.ComponentKind;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The rules were set on subjects 00 to 03 of eegmat, which are not among these. */
@Tag("recordings")
class RecordedLabelsTest {
    private static final double RATE = 160;
    private static final Path DATA = Path.of("../shared/data");

    /** A component that follows its source less closely than this is mostly something else. */
    private static final double ISOLATED = 0.7;

    private record Outcome(ComponentKind planted, ComponentKind label, double correlation) {}

    private static List<Outcome> plantIn(String file, int draw) {
        Recording recording =
                RecordingFile.open(DATA.resolve(file), ReadHints.NONE).recording();
        List<String> channels = recording.channels().stream()
                .map(Channel::name)
                .filter(name -> StandardPositions.of(name).isPresent())
                .toList();
        var settings = new PreprocessSettings(
                new PreprocessSettings.Crop(0, 60),
                PreprocessSettings.Reference.NONE,
                null,
                new PreprocessSettings.Bandpass(1, 0),
                RATE);
        Matrix background = new PreparedSignal(recording, Preparations.of(recording, channels, settings)).readAll();
        Montage montage = Montage.standard(channels);
        List<Planted> sources = Planted.draw(
                montage, background.columns(), RATE, new Seed(draw).then(file).random());
        Matrix signals = Planted.addedTo(background, sources);
        Decomposition fit = FixedOrderIca.fit(signals, IcaSettings.FOR_SIGNALS, new Seed(1));
        Matrix components = fit.components(signals);
        Labeller labeller = new Labeller(montage, RATE, 0, true);
        return sources.stream()
                .map(source -> {
                    int k = source.componentIn(components);
                    ComponentLabel label =
                            labeller.label(fit.mixing().column(k), components.row(k), new int[] {signals.columns()});

                    return new Outcome(
                            source.kind(),
                            label.kind(),
                            Math.abs(Descriptive.correlation(components.row(k), source.course())));
                })
                .toList();
    }

    @Test
    void plantedArtefactsGetTheirKindAndPlantedBrainSourcesAreSpared() {
        List<Outcome> outcomes = Stream.concat(
                        IntStream.rangeClosed(4, 17)
                                .boxed()
                                .flatMap(subject -> Stream.of(1, 2)
                                        .map(run ->
                                                String.format(Locale.ROOT, "eegmat/Subject%02d_%d.edf", subject, run))),
                        Stream.of(3, 4, 7, 8).map(run -> "eegmmidb/S001R0" + run + ".edf"))
                .flatMap(file -> plantIn(file, 1).stream())
                .toList();

        for (ComponentKind kind :
                List.of(ComponentKind.EYE, ComponentKind.HEART, ComponentKind.MUSCLE, ComponentKind.MAINS)) {
            List<ComponentKind> labels = outcomes.stream()
                    .filter(one -> one.planted == kind && one.correlation >= ISOLATED)
                    .map(Outcome::label)
                    .toList();
            assertThat(labels).as(kind.name()).hasSizeGreaterThanOrEqualTo(10);
            assertThat(Collections.frequency(labels, kind)).as(kind.name()).isGreaterThanOrEqualTo((int)
                    Math.ceil(0.9 * labels.size()));
        }
        List<Outcome> artefacts = outcomes.stream()
                .filter(one -> one.planted != ComponentKind.BRAIN)
                .toList();
        assertThat(artefacts)
                .as("also those that the ICA did not isolate")
                .filteredOn(one -> one.label == one.planted)
                .hasSizeGreaterThanOrEqualTo((int) Math.ceil(0.9 * artefacts.size()));
        assertThat(outcomes)
                .filteredOn(one -> one.planted == ComponentKind.BRAIN
                        && one.label != ComponentKind.BRAIN
                        && one.label != ComponentKind.OTHER)
                .hasSizeLessThanOrEqualTo(96 / 20);
    }
}
