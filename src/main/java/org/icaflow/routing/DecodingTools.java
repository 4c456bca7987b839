package org.icaflow.routing;

import java.util.List;
import java.util.Map;
import org.icaflow.features.Waveform;
import org.icaflow.features.WelchSpectrum;
import org.icaflow.stages.decode.CombineStage;
import org.icaflow.stages.decode.CspStage;
import org.icaflow.stages.decode.TangentStage;
import org.icaflow.stages.decode.XdawnStage;
import org.icaflow.stages.recordings.FamilyStage;
import org.icaflow.table.matrices.CovarianceInputs;
import org.icaflow.validate.InputKind;

/** The inputs beside the 92 features: what extracts their tables, what is fitted on those, and their combination. */
final class DecodingTools {
    static final Toolbox ALL = new Toolbox(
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
                    new TangentStage(),
                    new XdawnStage(),
                    new CspStage(),
                    new CombineStage()),
            List.of(),
            Map.of());

    private DecodingTools() {}
}
