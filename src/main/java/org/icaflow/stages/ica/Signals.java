package org.icaflow.stages.ica;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.numeric.Correlation;
import org.icaflow.numeric.Matrix;
import org.icaflow.signal.Preparation;
import org.icaflow.signal.PreparedSignal;
import org.icaflow.signal.Recording;
import org.icaflow.signal.SignalQuality;
import org.icaflow.study.RecordingSource;

/**
 * The preprocessed samples of the recordings in a unit's branch, one after the other.
 *
 * @param values channels by samples, without the times at which a channel is missing
 */
record Signals(List<Piece> pieces, Matrix values, List<String> warnings) {
    static final Need SOURCES = Need.every(RecordingSource.class);
    static final Need PREPARATIONS = Need.every(Preparation.class);

    /** @param complete how many of its samples have every channel */
    record Piece(Recording recording, Preparation preparation, int complete) {}

    /** Read once for all the units that need them, while memory allows. */
    static Signals of(Inputs inputs) {
        List<Input> from = Stream.concat(
                        inputs.of(RecordingSource.class).stream(), inputs.of(Preparation.class).stream())
                .toList();
        return inputs.derived(Signals.class, from, () -> read(inputs));
    }

    /** Each recording has passed the same steps, of which the last gave the preparation that counts. */
    private static Signals read(Inputs inputs) {
        List<RecordingSource> sources = inputs.all(RecordingSource.class);
        List<Preparation> preparations = inputs.all(Preparation.class);
        int steps = preparations.size() / sources.size();
        List<Piece> pieces = new ArrayList<>();
        List<Matrix> parts = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            Recording recording = sources.get(i).open();
            Preparation preparation = preparations.get((i + 1) * steps - 1);
            SignalQuality quality = new SignalQuality();
            Matrix part = new PreparedSignal(recording, preparation).readAll(quality);
            BadInputException.require(
                    part.columns() >= 2, "a channel is missing throughout. Leave it out of data.channels");
            warnings.addAll(quality.warnings(preparation));
            if (part.columns() < preparation.samples()) {
                warnings.add("ICA leaves out " + Words.count(preparation.samples() - part.columns(), "sample")
                        + " at which a channel is missing");
            }
            pieces.add(new Piece(recording, preparation, part.columns()));
            parts.add(part);
        }
        return new Signals(pieces, joined(parts), warnings);
    }

    /** Several recordings are each centred first, or the steps between their offsets would count as a source. */
    private static Matrix joined(List<Matrix> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        Matrix joined = Matrix.zeros(
                parts.get(0).rows(), parts.stream().mapToInt(Matrix::columns).sum());
        int filled = 0;
        for (Matrix part : parts) {
            for (int row = 0; row < part.rows(); row++) {
                System.arraycopy(Correlation.centred(part.row(row)), 0, joined.row(row), filled, part.columns());
            }
            filled += part.columns();
        }
        return joined;
    }

    List<String> channels() {
        return pieces.get(0).preparation.channels();
    }

    /** Other channels of the same recordings, such as an EOG, at the same times. */
    Matrix alongside(List<String> names) {
        return names.isEmpty()
                ? Matrix.zeros(0, values.columns())
                : joined(pieces.stream()
                        .map(piece -> alongside(piece, piece.recording, names))
                        .toList());
    }

    /** Cropped, filtered and resampled as the piece is, but not referenced. A missing sample repeats the one before. */
    static Matrix alongside(Piece piece, Recording other, List<String> names) {
        Preparation main = piece.preparation;
        Preparation same =
                new Preparation(names, List.of(), main.notch(), main.bandpass(), main.rate(), main.spans(), null);
        Matrix result = Matrix.zeros(names.size(), piece.complete);
        int filled = 0;
        for (int span = 0; span < main.spans().size(); span++) {
            int length = (int) main.spans().get(span).samples();
            Matrix read = new PreparedSignal(other, same).read(span, 0, length);
            int[] times = completeTimes(piece, span, length);
            for (int row = 0; row < names.size(); row++) {
                copyBridged(read.row(row), times, result.row(row), filled);
            }
            filled += times.length;
        }
        return result;
    }

    private static int[] completeTimes(Piece piece, int span, int length) {
        if (piece.complete == piece.preparation.samples()) {
            return IntStream.range(0, length).toArray();
        }
        double[][] rows = new PreparedSignal(piece.recording, piece.preparation)
                .read(span, 0, length)
                .values();
        return IntStream.range(0, length)
                .filter(t -> Arrays.stream(rows).allMatch(row -> Double.isFinite(row[t])))
                .toArray();
    }

    private static void copyBridged(double[] signal, int[] times, double[] out, int at) {
        double last = Arrays.stream(signal).filter(Double::isFinite).findFirst().orElse(0);
        for (int i = 0; i < times.length; i++) {
            last = Double.isFinite(signal[times[i]]) ? signal[times[i]] : last;
            out[at + i] = last;
        }
    }
}
