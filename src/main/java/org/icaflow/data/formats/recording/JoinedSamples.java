package org.icaflow.data.formats.recording;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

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
        for (int part = found >= 0 ? found : -found - 2; done < into[0].length; part++) {
            long end = part + 1 < starts.size() ? starts.get(part + 1) : length;
            double[][] piece = new double[channels.length][(int) Math.min(into[0].length - done, end - from - done)];
            parts.get(part).read(channels, from + done - starts.get(part), piece);
            for (int k = 0; k < channels.length; k++) {
                System.arraycopy(piece[k], 0, into[k], done, piece[k].length);
            }
            done += piece[0].length;
        }
    }
}
