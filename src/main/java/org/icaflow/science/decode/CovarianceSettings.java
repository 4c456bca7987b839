package org.icaflow.science.decode;

import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;

/** The inputs covariance, broadband, csp and cca. */
public record CovarianceSettings(
        @Doc(
                "The bands in Hz, such as [[8, 13], [13, 30]]. For SSVEP, give one of 1 Hz around each stimulus frequency; the input cca takes their centres.")
        List<Bandpass> bands,

        @Doc(
                "How far each covariance matrix is shrunk towards a multiple of the identity. Raise it, as to 0.1, for many channels and short segments.")
        double shrinkage,

        @Doc(
                "The point at which covariance matrices are mapped to the tangent space: the mean of the training data, or the identity, which is the same for every fold and so is several times quicker.")
        Reference reference) {
    public enum Reference {
        MEAN,
        IDENTITY
    }

    public static final CovarianceSettings DEFAULT = new CovarianceSettings(
            List.of(
                    new Bandpass(1, 4),
                    new Bandpass(4, 8),
                    new Bandpass(8, 13),
                    new Bandpass(13, 20),
                    new Bandpass(20, 30),
                    new Bandpass(30, 45)),
            0.02,
            Reference.MEAN);

    public CovarianceSettings {
        BadInputException.require(
                !bands.isEmpty() && bands.stream().allMatch(band -> band.low() > 0 && band.high() > 0),
                "bands must list bands with both edges above 0 Hz, such as [[8, 13], [13, 30]]");
        BadInputException.require(shrinkage > 0 && shrinkage < 1, "shrinkage must lie between 0 and 1, such as 0.02");
        bands = bands.stream().distinct().toList();
    }
}
