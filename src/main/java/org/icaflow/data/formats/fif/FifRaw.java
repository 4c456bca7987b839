package org.icaflow.data.formats.fif;

import java.io.IOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.data.formats.recording.JoinedSamples;
import org.icaflow.science.signal.Stretch;
import org.jspecify.annotations.Nullable;

/** The buffers of a continuous FIF recording, and the pauses in its acquisition, over all of its files. */
final class FifRaw {
    static final int FIRST_SAMPLE = 208;

    private static final int BUFFER = 300;
    private static final int SKIPPED_BUFFERS = 301;
    private static final int SKIPPED_SAMPLES = 303;

    private final FifInfo info;
    private final JoinedSamples samples = new JoinedSamples();
    private final NavigableMap<Long, Double> gaps = new TreeMap<>();
    private double firstSample;

    FifRaw(FifInfo info) {
        this.info = info;
    }

    /** The block of raw, continuous or actively shielded data. */
    static FifFile.@Nullable Block blockIn(FifFile fif) {
        return IntStream.of(102, 112, 119)
                .boxed()
                .flatMap(fif.root()::all)
                .findFirst()
                .orElse(null);
    }

    void add(FifFile fif, FifFile.Block block) throws IOException {
        int channels = info.entries().size();
        if (samples.length() == 0) {
            firstSample = count(fif, block.tag(FIRST_SAMPLE));
        }
        double skippedBuffers = 0;
        for (FifFile.Tag tag : block.tags()) {
            if (tag.kind() == SKIPPED_BUFFERS) {
                skippedBuffers += count(fif, tag);
            } else if (tag.kind() == SKIPPED_SAMPLES) {
                skip(count(fif, tag));
            } else if (tag.kind() == BUFFER) {
                int frame = channels * fif.typeOf(tag).bytes;
                if (tag.size() % frame != 0) {
                    throw fif.damaged("the buffer at byte " + tag.start() + " does not hold whole samples of "
                            + channels + " channels");
                }
                int length = tag.size() / frame;
                skip(skippedBuffers * length);
                skippedBuffers = 0;
                samples.add(fif.samples(tag, 0, channels, length, true), length);
            }
        }
    }

    static int count(FifFile fif, FifFile.@Nullable Tag tag) throws IOException {
        return (int) fif.number(tag, 0);
    }

    private void skip(double count) {
        if (count > 0 && samples.length() == 0) {
            firstSample += count;
        } else if (count > 0) {
            gaps.merge(samples.length(), count / info.rate(), Double::sum);
        }
    }

    JoinedSamples samples() {
        return samples;
    }

    /** The number of the first stored sample, counted from the start of the acquisition. */
    double firstSample() {
        return firstSample;
    }

    List<Stretch> stretches() {
        return Clock.stretches(gaps, samples.length(), info.rate());
    }
}
