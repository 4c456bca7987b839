package org.icaflow.science.features;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Bibliography;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;

/** The 92 features of each electrode. Column e * 92 + f is feature f of electrode e. */
@StoredAs("ElectrodeFeatures")
public record ElectrodeFeatures(boolean log) implements SegmentFeatures {
    @Override
    public List<Column> columns(SegmentShape shape) {
        BadInputException.require(
                shape.length() >= Wavelets.TAPS,
                shape.describe() + " are too short: the features need " + Wavelets.TAPS + ". Raise segment.seconds.");
        return shape.channels().stream()
                .flatMap(channel -> Feature.ALL.stream()
                        .map(feature -> feature.at(channel, shape.rate()).logged(log && feature.isSkewed())))
                .toList();
    }

    @Override
    public List<String> warnings(SegmentShape shape) {
        List<String> warnings = new ArrayList<>();
        if (shape.length() < Wavelets.FULL_LENGTH) {
            warnings.add(shape.describe() + " are shorter than the " + Wavelets.FULL_LENGTH
                    + " that four wavelet levels need, so a4 and d4 mostly reflect their edges: raise segment.seconds");
        }
        String powerless = Band.unresolved(shape.length(), shape.rate());
        if (!powerless.isEmpty()) {
            warnings.add(shape.describe() + " resolve no frequency in " + powerless
                    + ", whose power is then 0: raise segment.seconds or the rate");
        }
        return warnings;
    }

    @Override
    public Function<Matrix, double[]> describer(SegmentShape shape) {
        ChannelFeatures features = new ChannelFeatures(shape.length(), shape.rate());
        int count = Feature.ALL.size();
        int[] logged =
                Indices.where(count, feature -> log && Feature.ALL.get(feature).isSkewed());
        return segment -> {
            double[] values = new double[segment.rows() * count];
            for (int channel = 0; channel < segment.rows(); channel++) {
                double[] own = features.of(segment.row(channel), 0);
                if (own == null) {
                    throw new BadInputException(
                            shape.channels().get(channel)
                                    + " has samples too large to compute with. Check data.unit, or leave it out of data.channels.");
                }
                for (int feature : logged) {
                    own[feature] = Logarithm.of(own[feature] + LOG_FLOOR);
                }
                System.arraycopy(own, 0, values, channel * count, count);
            }
            return values;
        };
    }

    @Override
    public String methodsSentence(Bibliography bibliography) {
        return "Each channel of each segment was described by 92 features "
                + bibliography.cite(Bibliography.VAVRECKA_KEY, Bibliography.VAVRECKA)
                + ": statistics of the samples and of their first and second differences, absolute and relative power in five bands (with edges at 0.5, 4, 8, 13, 30 and 45 Hz), and statistics, energy and entropy of a four-level db4 wavelet transform."
                + (log ? " Powers, energies, standard deviations, kurtoses and differences were log-transformed." : "");
    }
}
