package org.icaflow.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.numeric.Matrix;
import org.icaflow.signal.PreparedSignal;
import org.icaflow.signal.Segment;
import org.icaflow.signal.SignalQuality;

/** Turns the segments of a recording into columns of features. */
public final class FeatureExtraction {
    /** Keeps the logarithm of a flat channel's features finite. */
    private static final double LOG_FLOOR = 1e-12;

    private final PreparedSignal signal;
    private final List<String> channels;
    private final List<Segment> segments;
    private final int length;
    private final boolean coherence;

    /** Columns by segments. */
    private final double[][] values;

    private final boolean[] dropped;
    private final Set<String> incomplete = new LinkedHashSet<>();
    private final SignalQuality quality = new SignalQuality();

    private FeatureExtraction(PreparedSignal signal, List<Segment> segments, boolean coherence, int columns) {
        this.signal = signal;
        this.segments = segments;
        this.coherence = coherence;
        channels = signal.preparation().channels();
        length = segments.isEmpty() ? 0 : segments.get(0).length();
        values = new double[columns][segments.size()];
        dropped = new boolean[segments.size()];
    }

    /** Column e * 92 + f is feature f of electrode e, as in {@code Fp1:min}; then come {@code P7/P8:theta-coherence}... */
    public static List<String> columns(List<String> channels, boolean coherence) {
        List<String> columns = new ArrayList<>();
        for (String channel : channels) {
            for (String feature : Features.NAMES) {
                columns.add(channel + ":" + feature);
            }
        }
        List<ElectrodePair> pairs = coherence ? ElectrodePair.among(channels) : List.of();
        if (coherence && pairs.isEmpty()) {
            throw new BadInputException("features.coherence needs left-right pairs or neighbours of the 10-10 system,"
                    + " and there are none among " + String.join(", ", channels)
                    + ". Turn it off, or pick other channels.");
        }
        for (ElectrodePair pair : pairs) {
            for (Band band : Band.values()) {
                columns.add(channels.get(pair.first()) + "/" + channels.get(pair.second()) + ":" + Words.of(band)
                        + "-coherence");
            }
        }
        return List.copyOf(columns);
    }

    /** Warns of features that segments of this many samples cannot carry, and refuses where they carry none. */
    public static List<String> check(double rate, int segmentLength, boolean coherence) {
        String segments = "segments of " + Words.count(segmentLength, "sample") + " at " + Words.number(rate) + " Hz";
        BadInputException.require(
                segmentLength >= Wavelets.TAPS,
                segments + " are too short: the features need " + Wavelets.TAPS + ". Raise segment.seconds.");
        List<String> warnings = new ArrayList<>();
        if (segmentLength < Wavelets.FULL_LENGTH) {
            warnings.add(segments + " are shorter than the " + Wavelets.FULL_LENGTH
                    + " that four wavelet levels need, so a4 and d4 mostly reflect their edges: raise segment.seconds");
        }
        String powerless = emptyBands(segmentLength, rate);
        if (!powerless.isEmpty()) {
            warnings.add(segments + " resolve no frequency in " + powerless
                    + ", whose power is then 0: raise segment.seconds or the rate");
        }
        String incoherent = coherence ? emptyBands(Coherence.windowLength(segmentLength, rate), rate) : "";
        if (!incoherent.isEmpty()) {
            warnings.add(segments + " are too coarse for coherence in " + incoherent
                    + ", which is then 0: raise segment.seconds or the rate");
        }
        return warnings;
    }

    /** The segments have one length, and are best in order of time. The signal is read a part at a time. */
    public static FeatureBlock extract(PreparedSignal signal, List<Segment> segments, boolean coherence, boolean log) {
        List<String> columns = columns(signal.preparation().channels(), coherence);
        FeatureExtraction extraction = new FeatureExtraction(signal, segments, coherence, columns.size());
        if (!segments.isEmpty()) {
            check(signal.preparation().rate(), extraction.length, coherence);
            extraction.describeAll();
        }
        if (log) {
            extraction.takeLogarithms();
        }
        return extraction.block(columns);
    }

    private static String emptyBands(int length, double rate) {
        int[] edges = Band.edgeBins(length, rate);
        List<Band> bands = List.of(Band.values());
        List<String> empty = IntStream.range(0, Band.COUNT)
                .filter(band -> edges[band] == edges[band + 1])
                .mapToObj(band -> Words.of(bands.get(band)))
                .toList();
        return String.join(", ", empty);
    }

    private void describeAll() {
        double rate = signal.preparation().rate();
        Features features = new Features(length, rate);
        Coherence coherences = coherence ? new Coherence(channels, length, rate) : null;
        int end;
        for (int first = 0; first < segments.size(); first = end) {
            end = endOfPart(first);
            Segment lead = segments.get(first);
            int count = (int) (segments.get(end - 1).from() - lead.from()) + length;
            Matrix part = signal.read(lead.span(), lead.from(), count, quality);
            for (int channel = 0; channel < channels.size(); channel++) {
                for (int index = first; index < end; index++) {
                    int from = (int) (segments.get(index).from() - lead.from());
                    describe(features, channel, index, part.row(channel), from);
                }
            }
            for (int index = first; coherences != null && index < end; index++) {
                double[] bands =
                        coherences.compute(part, (int) (segments.get(index).from() - lead.from()));
                store(bands, channels.size() * Features.NAMES.size(), index);
            }
        }
    }

    /** The index after the last segment that is read together with this one. */
    private int endOfPart(int first) {
        Segment lead = segments.get(first);
        long limit = lead.from() + signal.partLength();
        int end = first + 1;
        while (end < segments.size()
                && segments.get(end).span() == lead.span()
                && segments.get(end).from() >= segments.get(end - 1).from()
                && segments.get(end).from() + length <= limit) {
            end++;
        }
        return end;
    }

    private void describe(Features features, int channel, int index, double[] samples, int from) {
        double[] described = features.of(samples, from);
        if (described == null) {
            dropped[index] = true;
            incomplete.add(channels.get(channel));
        } else {
            store(described, channel * described.length, index);
        }
    }

    private void store(double[] described, int firstColumn, int index) {
        for (int i = 0; i < described.length; i++) {
            values[firstColumn + i][index] = described[i];
        }
    }

    private void takeLogarithms() {
        int count = Features.NAMES.size();
        for (int column = 0; column < channels.size() * count; column++) {
            if (Features.takesLogarithm(Features.NAMES.get(column % count))) {
                double[] row = values[column];
                for (int i = 0; i < row.length; i++) {
                    row[i] = Logarithm.of(row[i] + LOG_FLOOR);
                }
            }
        }
    }

    private FeatureBlock block(List<String> columns) {
        int[] kept = IntStream.range(0, dropped.length).filter(i -> !dropped[i]).toArray();
        List<String> warnings = new ArrayList<>(quality.warnings(signal.preparation()));
        if (kept.length < dropped.length) {
            warnings.add("dropped " + (dropped.length - kept.length) + " of " + Words.count(dropped.length, "segment")
                    + " for missing samples in " + String.join(", ", incomplete));
            for (int column = 0; column < values.length; column++) {
                double[] all = values[column];
                values[column] = Arrays.stream(kept).mapToDouble(i -> all[i]).toArray();
            }
        }
        return new FeatureBlock(columns, new Matrix(values.length, kept.length, values), kept, List.copyOf(warnings));
    }
}
