package org.icaflow.data.formats.fif;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.icaflow.data.formats.recording.Samples;
import org.icaflow.science.numeric.Vectors;

/**
 * The projectors of EEG that a FIF file holds but has not applied, such as an average reference. As in MNE, they leave
 * bad channels out.
 *
 * @param basis orthonormal directions to remove, each with a weight for every channel
 * @param averages whether an average reference is among the file's projectors, pending or not
 */
record Projection(List<double[]> basis, boolean averages) {
    private static final int ITEM_BLOCK = 314;
    private static final int KIND = 3411;
    private static final int VECTORS = 3415;
    private static final int NAMES = 3417;
    private static final int APPLIED = 3560;
    private static final int AVERAGE_REFERENCE = 10;
    private static final int BLOCK = 4096;
    private static final int MOST_VECTORS = 1000;

    /** A unit vector with less than this beyond the others adds no direction. */
    private static final double DEPENDENT = 0.02;

    /** @param indices of the good EEG channels, by name */
    static Projection read(FifFile fif, FifFile.Block info, Map<String, Integer> indices, int channels)
            throws IOException {
        List<double[]> basis = new ArrayList<>();
        boolean pending = false;
        boolean averages = false;
        for (FifFile.Block item : info.all(ITEM_BLOCK).toList()) {
            List<String> names = fif.names(item.tag(NAMES));
            double[] values = fif.numbers(item.tag(VECTORS));
            // A matrix ends in its columns, its rows and the number of its dimensions.
            int vectors = (values.length - 3) / names.size();
            if (vectors * names.size() != values.length - 3 || basis.size() + vectors > MOST_VECTORS) {
                throw fif.damaged("a projector does not agree with its list of channels");
            }
            for (int row = 0; row < vectors; row++) {
                double[] vector = new double[channels];
                for (int i = 0; i < names.size(); i++) {
                    Integer channel = indices.get(names.get(i));
                    if (channel != null) {
                        vector[channel] = values[row * names.size() + i];
                    }
                }
                extend(basis, vector);
            }
            pending |= fif.number(item.tag(APPLIED), 0) == 0 && names.stream().anyMatch(indices::containsKey);
            averages |= fif.number(item.tag(KIND), 0) == AVERAGE_REFERENCE;
        }
        return new Projection(pending ? basis : List.of(), averages);
    }

    private static void extend(List<double[]> basis, double[] vector) {
        double whole = Math.sqrt(Vectors.dot(vector, vector));
        basis.forEach(known -> Vectors.addScaled(vector, -Vectors.dot(known, vector), known));
        double left = Math.sqrt(Vectors.dot(vector, vector));
        if (left > DEPENDENT * whole) {
            basis.add(Vectors.unit(vector));
        }
    }

    Samples of(Samples stored) {
        if (basis.isEmpty()) {
            return stored;
        }
        int[] involved = IntStream.range(0, basis.get(0).length)
                .filter(channel -> basis.stream().anyMatch(direction -> direction[channel] != 0))
                .toArray();
        return (channels, from, into) -> {
            stored.read(channels, from, into);
            for (int done = 0; done < into[0].length; done += BLOCK) {
                double[][] all = new double[involved.length][Math.min(BLOCK, into[0].length - done)];
                stored.read(involved, from + done, all);
                for (double[] direction : basis) {
                    double[] along = new double[all[0].length];
                    for (int k = 0; k < involved.length; k++) {
                        Vectors.addScaled(along, direction[involved[k]], all[k]);
                    }
                    for (int k = 0; k < channels.length; k++) {
                        double weight = direction[channels[k]];
                        for (int i = 0; i < along.length && weight != 0; i++) {
                            into[k][done + i] -= weight * along[i];
                        }
                    }
                }
            }
        };
    }
}
