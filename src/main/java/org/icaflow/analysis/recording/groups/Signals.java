package org.icaflow.analysis.recording.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.study.RecordingSource;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.science.ica.MixedSignals;
import org.icaflow.science.ica.Rounding;
import org.icaflow.science.ica.labels.Labeller;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.quality.Screening;
import org.icaflow.science.simulate.Mixture;
import org.jspecify.annotations.Nullable;

/** The preprocessed samples of the recordings in a unit's branch, one after the other, as a {@link Sampling} picks them. */
public record Signals(List<RecordingSpan> pieces, MixedSignals observations, List<String> warnings) {
    public static final Need SOURCES = Need.every(RecordingSource.class);
    public static final Need PREPARATIONS = Need.every(Preparation.class);

    /** A route that has not cut its recordings has them cut here, in the same way. */
    public static final Need SEGMENTS = Need.any(CutSegments.class);

    /** Of the whole recordings. */
    public static Signals of(Inputs inputs) {
        return of(inputs, null);
    }

    /** Read once for all the units that need them, while memory allows. */
    public static Signals of(Inputs inputs, @Nullable Sampling given) {
        Sampling sampling = Objects.requireNonNullElse(given, Sampling.WHOLE);
        List<Input> from = new ArrayList<>(inputs.of(RecordingSource.class));
        from.addAll(inputs.of(Preparation.class));
        from.addAll(inputs.of(CutSegments.class));
        from.add(new Input(Sampling.class, sampling.toString(), () -> sampling));
        return inputs.derived(Signals.class, from, () -> read(inputs, sampling));
    }

    /** Each recording has passed the same steps, of which the last gave the preparation that counts. */
    public static List<Preparation> preparations(Inputs inputs) {
        List<Preparation> all = inputs.all(Preparation.class);
        int count = inputs.of(RecordingSource.class).size();
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> all.get(i * (all.size() / count) - 1))
                .toList();
    }

    private static Signals read(Inputs inputs, Sampling sampling) {
        List<RecordingSource> sources = inputs.all(RecordingSource.class);
        List<Preparation> preparations = preparations(inputs);
        List<CutSegments> cuts = inputs.all(CutSegments.class);
        List<List<String>> warnings = Stream.<List<String>>generate(ArrayList::new)
                .limit(sources.size())
                .toList();
        SegmentSettings settings = sampling.segment();
        List<RecordingSpan.Read> read = Parallel.map(sources.size(), i -> {
            Recording recording = sources.get(i).open();
            Preparation preparation = preparations.get(i);
            List<Segment> segments = settings == null
                    ? null
                    : (cuts.size() == sources.size()
                                    ? cuts.get(i)
                                    : Screening.of(
                                            new SegmentReader(new PreparedSignal(recording, preparation)), settings))
                            .kept().stream().filter(sampling::takes).toList();
            RecordingSpan.Read one =
                    RecordingSpan.read(recording, sampling.applyTo(preparation), segments, warnings.get(i)::add);
            BadInputException.require(
                    segments != null || one.values().columns() >= 2,
                    "a channel is missing throughout. Leave it out of data.channels");
            return one;
        });
        List<RecordingSpan> pieces =
                read.stream().map(RecordingSpan.Read::piece).toList();
        int[] runs = pieces.stream()
                .flatMap(piece -> piece.runs().stream())
                .mapToInt(RecordingSpan.Run::length)
                .toArray();
        BadInputException.require(
                runs.length > 0,
                "every segment was dropped, so there is nothing to fit. Raise segment.reject, or leave out the channel that spoils them");
        return new Signals(
                pieces,
                new MixedSignals(
                        joined(read.stream().map(RecordingSpan.Read::values).toList()), runs, rounding(pieces)),
                warnings.stream().flatMap(List::stream).toList());
    }

    private static Matrix rounding(List<RecordingSpan> pieces) {
        int channels = pieces.get(0).preparation().channels().size();
        double total = pieces.stream().mapToInt(RecordingSpan::samples).sum();
        return Parallel.map(pieces.size(), index -> {
                    RecordingSpan piece = pieces.get(index);
                    return Rounding.covariance(piece.recording(), piece.preparation())
                            .scaled(piece.samples() / total);
                })
                .stream()
                .reduce(Matrix.zeros(channels, channels), (sum, own) -> sum.plus(1, own));
    }

    /** Several recordings are each centred first, or the steps between their offsets would count as a source. */
    private static Matrix joined(List<Matrix> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        Matrix joined = Matrix.zeros(
                parts.get(0).rows(), parts.stream().mapToInt(Matrix::columns).sum());
        Parallel.forEach(joined.rows(), row -> {
            int filled = 0;
            for (Matrix part : parts) {
                System.arraycopy(Descriptive.centred(part.row(row)), 0, joined.row(row), filled, part.columns());
                filled += part.columns();
            }
        });
        return joined;
    }

    /** Channels by samples. */
    public Matrix values() {
        return observations.values();
    }

    List<String> channels() {
        return pieces.get(0).preparation().channels();
    }

    public double rate() {
        return pieces.get(0).preparation().rate();
    }

    /** Says what was left out of these samples, and what in them stands against an ICA. */
    public void warn(Inputs inputs) {
        warnings.forEach(inputs::warn);
        Bandpass band = pieces.get(0).preparation().bandpass();
        Recording first = pieces.get(0).recording();
        if ((band == null || band.low() == 0) && !(first instanceof Mixture)) {
            inputs.warn(
                    "ICA is fitted without a high-pass filter, so slow drifts can take over its components. Unless the files are"
                            + " filtered already, set preprocess.bandpass: [1, null], or ica.highpass: 1 to filter only the copy that is fitted");
        }
    }

    /** With the electrode positions of the first recording. */
    public Labeller labeller() {
        Preparation preparation = pieces.get(0).preparation();
        Bandpass band = preparation.bandpass();
        return new Labeller(
                pieces.get(0).recording().montage(channels()),
                rate(),
                band == null ? 0 : band.high(),
                !preparation.isLaplacian());
    }

    /** One channel's segments, each as a mixture of its own. */
    public MixedSignals trialsAt(int channel) {
        List<double[]> trials = new ArrayList<>();
        int start = 0;
        for (RecordingSpan piece : pieces) {
            for (Segment segment : piece.segments()) {
                int from = start + piece.columnOf(segment);
                trials.add(Arrays.copyOfRange(values().row(channel), from, from + segment.length()));
            }
            start += piece.samples();
        }
        return MixedSignals.of(Matrix.of(trials.toArray(double[][]::new)));
    }

    /** Other channels of the same recordings, such as an EOG, at the same times. */
    public Matrix alongside(List<String> names) {
        return names.isEmpty()
                ? Matrix.zeros(0, values().columns())
                : joined(pieces.stream()
                        .map(piece -> piece.alongside(piece.recording(), names))
                        .toList());
    }

    long preprocessedSamples() {
        return pieces.stream().mapToLong(piece -> piece.preparation().samples()).sum();
    }

    /** Of a signal with a value for each of the {@link #preprocessedSamples}, those at the same times. */
    double[] taken(double[] whole) {
        DoubleStream.Builder taken = DoubleStream.builder();
        int from = 0;
        for (RecordingSpan piece : pieces) {
            int to = from + (int) piece.preparation().samples();
            Arrays.stream(piece.taken(Arrays.copyOfRange(whole, from, to))).forEach(taken);
            from = to;
        }
        return taken.build().toArray();
    }
}
