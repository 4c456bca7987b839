package org.icaflow.data.formats.recording;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.icaflow.science.numeric.Matrix;

/** Samples that are stored in parts, such as buffers, trials or files. Add every part before the first read. */
public final class JoinedSamples implements Samples {
    private final List<Samples> parts = new ArrayList<>();
    private final List<Long> starts = new ArrayList<>();
    private long length;

    public void add(Samples part, long samples) {
        if (samples > 0) {
            parts.add(part);
            starts.add(length);
            length += samples;
        }
    }

    public long length() {
        return length;
    }

    @Override
    public void read(int[] channels, long from, double[][] into) throws IOException {
        int found = Collections.binarySearch(starts, from);
        int done = 0;
        double[][] piece = into;
        for (int part = found >= 0 ? found : -found - 2; done < into[0].length; part++) {
            long end = part + 1 < starts.size() ? starts.get(part + 1) : length;
            int count = (int) Math.min(into[0].length - done, end - from - done);
            piece = piece[0].length == count
                    ? piece
                    : Matrix.zeros(channels.length, count).values();
            parts.get(part).read(channels, from + done - starts.get(part), piece);
            for (int k = 0; k < channels.length && piece != into; k++) {
                System.arraycopy(piece[k], 0, into[k], done, count);
            }
            done += count;
        }
    }
}
