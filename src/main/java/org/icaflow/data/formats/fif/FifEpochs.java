package org.icaflow.data.formats.fif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.Epochs;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.JoinedSamples;
import org.jspecify.annotations.Nullable;

/** The epochs that MNE has saved, over all of their files: a matrix of epochs by channels by samples in each. */
final class FifEpochs {
    private static final int EPOCHS_BLOCK = 373;
    private static final int MATRIX = 302;
    private static final int ORIGINAL_RATE = 3803;

    private final FifInfo info;
    private final @Nullable String column;
    private final Epochs epochs;
    private final JoinedSamples samples = new JoinedSamples();

    /** Where each epoch lay in the recording that it was cut from. */
    private final List<Double> starts = new ArrayList<>();

    private final List<Double> ends = new ArrayList<>();

    /** The labels come from a column of the metadata, if one is named. */
    FifEpochs(InputFile file, FifInfo info, @Nullable String column) {
        this.info = info;
        this.column = column;
        epochs = new Epochs(file, info.rate());
    }

    /** Early versions of MNE kept epochs in a block of kind 122. */
    static FifFile.@Nullable Block blockIn(FifFile fif) {
        FifFile.Block block = fif.root().first(EPOCHS_BLOCK);
        return block != null
                ? block
                : fif.root()
                        .all(122)
                        .filter(old -> old.tag(MATRIX) != null)
                        .findFirst()
                        .orElse(null);
    }

    void add(FifFile fif, FifFile.Block block) throws IOException {
        FifFile.Tag matrix = block.tag(MATRIX);
        if (matrix == null) {
            throw fif.damaged("it ends before its epochs do");
        }
        ByteBuffer dimensions = fif.tail(matrix, 4);
        int length = dimensions.getInt();
        int channels = dimensions.getInt();
        int count = dimensions.getInt();
        List<FifEvents.Listed> events =
                FifEvents.listed(fif, fif.root().first(EPOCHS_BLOCK) == null ? fif.root() : block, column == null);
        List<String> labels = column == null || column.equals(FifEvents.CODES)
                ? events.stream().map(FifEvents.Listed::label).toList()
                : FifEvents.metadata(fif, block, column);
        double bytes = (double) length * channels * count * fif.typeOf(matrix).bytes + dimensions.limit();
        if (length < 1
                || channels != info.entries().size()
                || count != events.size()
                || count != labels.size()
                || bytes != matrix.size()) {
            throw fif.damaged("the size of its epochs does not agree with its channels and events");
        }
        int first = FifRaw.count(fif, block.tag(FifRaw.FIRST_SAMPLE));
        double decimation = fif.number(block.tag(ORIGINAL_RATE), info.rate()) / info.rate();
        for (int i = 0; i < count; i++) {
            samples.add(fif.samples(matrix, (long) i * channels * length, channels, length, false), length);
            epochs.add(length, first, 0, labels.get(i));
            starts.add(events.get(i).sample() / decimation);
            ends.add(events.get(i).sample() / decimation + length);
        }
    }

    long length() {
        return samples.length();
    }

    Contents contents(InputFile file) {
        double[] from = starts.stream().mapToDouble(start -> start).toArray();
        // Epochs that were made from an array are merely numbered 0, 1, 2 and so on.
        if (from[from.length - 1] - from[0] > from.length) {
            Epochs.warnOfOverlap(
                    file, from, ends.stream().mapToDouble(end -> end).toArray());
        }
        return file.contents(
                        FifReader.NAME,
                        info.signals(length()),
                        info.calibrated(samples, false),
                        epochs.stretches(),
                        epochs.events(),
                        false)
                .withTiming(Double.NaN, Double.NaN, null);
    }
}
