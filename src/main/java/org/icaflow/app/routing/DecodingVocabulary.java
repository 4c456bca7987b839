package org.icaflow.app.routing;

import java.util.List;
import java.util.Map;
import org.icaflow.analysis.decoding.steps.CombineStage;
import org.icaflow.analysis.decoding.steps.CspStage;
import org.icaflow.analysis.decoding.steps.TangentStage;
import org.icaflow.analysis.decoding.steps.XdawnStage;
import org.icaflow.analysis.recording.FamilyStage;
import org.icaflow.analysis.table.matrices.CovarianceInputs;
import org.icaflow.science.features.CanonicalCorrelations;
import org.icaflow.science.features.Waveform;
import org.icaflow.science.features.WelchSpectrum;
import org.icaflow.science.validate.InputKind;

/** The inputs beside the 92 features: what extracts their tables, what is fitted on those, and their combination. */
final class DecodingVocabulary {
    static final RouteVocabulary ALL = new RouteVocabulary(
            List.of(
                    new FamilyStage(InputKind.SPECTRUM.source(), pipeline -> List.of(new WelchSpectrum())),
                    new FamilyStage(
                            InputKind.COVARIANCE.source(),
                            pipeline -> CovarianceInputs.families(InputKind.COVARIANCE, pipeline)),
                    new FamilyStage(
                            InputKind.BROADBAND.source(),
                            pipeline -> CovarianceInputs.families(InputKind.BROADBAND, pipeline)),
                    new FamilyStage(
                            InputKind.WAVEFORM.source(), pipeline -> List.of(new Waveform(Waveform.SLOW, false))),
                    new FamilyStage(InputKind.XDAWN.source(), pipeline -> List.of(new Waveform(Waveform.SLOW, true))),
                    new FamilyStage(
                            InputKind.CCA.source(),
                            pipeline -> List.of(new CanonicalCorrelations(pipeline.covariance().bands().stream()
                                    .map(band -> (band.low() + band.high()) / 2)
                                    .toList()))),
                    new TangentStage(),
                    new XdawnStage(),
                    new CspStage(),
                    new CombineStage()),
            List.of(),
            Map.of());

    private DecodingVocabulary() {}
}
