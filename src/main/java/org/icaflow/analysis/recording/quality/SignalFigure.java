package org.icaflow.analysis.recording.quality;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.icaflow.report.Figure;
import org.icaflow.report.Prose;
import org.icaflow.report.figure.Drawing;
import org.icaflow.report.figure.Traces;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Loss;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.Preparation.Span;
import org.icaflow.science.signal.PreparedSignal;

/** Shows a few seconds of one recording as the features saw it, around a segment that was rejected if there is one. */
final class SignalFigure {
    private static final double SECONDS = 10;
    private static final double MOST_SECONDS = 90;
    private static final int MOST_CHANNELS = 20;

    private SignalFigure() {}

    static Optional<Figure> of(List<RecordingAccount> recordings) {
        return recordings.stream()
                .filter(one -> !one.kept().isEmpty())
                .max(Comparator.comparingInt(one -> visible(one).size()))
                .map(SignalFigure::draw);
    }

    private static List<Loss> visible(RecordingAccount one) {
        return one.losses().stream()
                .filter(loss -> loss.reason().isInSamples() || loss.reason() == Loss.Reason.BAD_SPAN)
                .toList();
    }

    private static Figure draw(RecordingAccount one) {
        Preparation preparation = one.preparation();
        double rate = preparation.rate();
        double segment = Objects.requireNonNull(one.cut()).seconds();
        List<Loss> lost = visible(one);
        double focus = lost.isEmpty()
                ? one.kept().get(one.kept().size() / 2).start()
                : besideKept(lost, one).start();
        int index = IntStream.range(0, preparation.spans().size())
                .filter(i -> preparation.spans().get(i).start() <= focus)
                .max()
                .orElse(0);
        Span span = preparation.spans().get(index);
        int count = (int) Math.min(span.samples(), (long)
                Math.ceil(Math.min(MOST_SECONDS, Math.max(SECONDS, 3 * segment)) * rate));
        long from = Math.max(
                0,
                Math.min(span.samples() - count, Math.round((focus + segment / 2 - span.start()) * rate) - count / 2));
        Matrix samples = new PreparedSignal(one.member().recording(), preparation).read(index, from, count);
        int[] rows = shownChannels(samples);
        double start = span.start() + from / rate;
        List<Loss> shown = lost.stream()
                .filter(loss -> loss.start() + segment > start && loss.start() < start + count / rate)
                .toList();
        Drawing drawing = Traces.draw(
                Arrays.stream(rows).mapToObj(preparation.channels()::get).toList(),
                samples.rowsAt(rows),
                start,
                rate,
                preparation.isLaplacian() ? "µV/cm²" : "µV",
                shown.stream()
                        .map(loss -> new Traces.Shaded(loss.start(), loss.start() + segment))
                        .toList());
        String caption = one.member().name() + " after preprocessing"
                + (rows.length < samples.rows()
                        ? ", " + rows.length + " of its " + samples.rows() + " channels. "
                        : ". ")
                + (shown.isEmpty()
                        ? "No segment of the study was rejected for its samples."
                        : "Of the recordings that are used, it had the most segments rejected. The shaded ones were dropped ("
                                + Prose.list(shown.stream()
                                        .map(loss -> loss.reason().words())
                                        .distinct()
                                        .toList()) + ").")
                + " Large deflections are cut off in the drawing.";
        return new Figure("signal", "A few seconds of the signal", caption, drawing);
    }

    /** The loss nearest to a kept segment from the middle of the recording, so that both kinds are in view. */
    private static Loss besideKept(List<Loss> lost, RecordingAccount one) {
        double middle = one.kept().get(one.kept().size() / 2).start();
        return Collections.min(lost, Comparator.comparingDouble(loss -> Math.abs(loss.start() - middle)));
    }

    /** Of a dense cap, evenly many, and among them the one with the largest range. */
    private static int[] shownChannels(Matrix samples) {
        int count = Math.min(samples.rows(), MOST_CHANNELS);
        double[] ranges = Arrays.stream(samples.values())
                .map(row -> Arrays.stream(row).filter(Double::isFinite).summaryStatistics())
                .mapToDouble(row -> row.getMax() - row.getMin())
                .toArray();
        return IntStream.concat(
                        IntStream.range(0, count).map(i -> i * samples.rows() / count),
                        IntStream.of(Vectors.indexOfLargest(ranges)))
                .distinct()
                .sorted()
                .toArray();
    }
}
