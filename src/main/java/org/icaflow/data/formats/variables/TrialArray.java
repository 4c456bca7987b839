package org.icaflow.data.formats.variables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.binary.Cube;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.Epochs;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.JoinedSamples;
import org.icaflow.data.formats.recording.Signal;
import org.jspecify.annotations.Nullable;

/** An array of trials, channels and samples, in an order that has to be told from what stands beside it. */
final class TrialArray {
    private static final Set<String> CLASS_VARIABLES =
            Set.of("y", "labels", "label", "trialinfo", "classlabel", "targets", "target", "conditions");

    /** In seconds: how far a trial may lie from its time 0. */
    private static final double FARTHEST = 30;

    /** Caps have up to so many electrodes, so a side that is no longer may hold channels as well as samples. */
    private static final int DENSEST_CAP = 256;

    private final InputFile file;
    private final Surroundings around;
    private final long[] shape;

    TrialArray(InputFile file, Surroundings around) {
        this.file = file;
        this.around = around;
        shape = ((Value.Array) around.signals().value()).shape();
    }

    /** The variable with a class for each trial: the one that is asked for, y_train for x_train, or one such as y. */
    static @Nullable Variable classesOf(Surroundings around, @Nullable String wanted) {
        String key = around.signals().key();
        Set<String> twins = Set.of(
                key.replaceFirst("^x", "y"), key.replaceFirst("data", "label") + (key.contains("data") ? "" : "label"));
        long[] shape = ((Value.Array) around.signals().value()).shape();
        Stream<Variable> candidates = wanted != null
                ? around.others().stream().filter(variable -> variable.isCalled(wanted))
                : Stream.concat(
                        around.called(twins),
                        around.called(CLASS_VARIABLES).filter(variable -> !namesChannels(variable)));
        return candidates
                .filter(variable ->
                        shape.length == 3 && Arrays.stream(shape).anyMatch(length -> length == count(variable.value())))
                .findFirst()
                .orElse(null);
    }

    /** A list called labels may be either; channels have distinct names, and classes repeat. */
    private static boolean namesChannels(Variable variable) {
        List<String> texts = variable.value().texts();
        return !texts.isEmpty() && Set.copyOf(texts).size() == texts.size();
    }

    private static long count(Value classes) {
        return classes.length() > 0 ? classes.length() : classes.texts().size();
    }

    /** Where nothing tells the order, it is that of MNE if {@code usualOrder} says that the format has one. */
    Contents read(String format, boolean usualOrder) throws IOException {
        String wanted = file.eventsName();
        Variable classes = classesOf(around, wanted);
        Cube cube = ((Value.Array) around.signals().value()).cube();
        if (wanted != null && classes == null && file.hints().eventsFile() == null) {
            throw file.refusal("has no variable " + Refusal.quote(wanted)
                    + " with a value for each trial. Name one in data.events, or remove that key.");
        } else if (cube == null && shape.length == 3) {
            throw file.refusal(Refusal.quote(around.signals().path())
                    + " has 3 dimensions and is stored in chunks, in which form it is not read. Save it with -v7.");
        }
        int[] axes = axes(classes, usualOrder);
        int trials = (int) Math.min(shape[axes[0]], Integer.MAX_VALUE);
        file.requireEvents(trials);
        file.requireChannels(shape[axes[1]]);
        long length = shape[axes[2]];
        double rate = file.rate(around.rate());
        double first = firstSample(length, rate);
        boolean timed = !Double.isNaN(first);
        List<String> labels = classes == null ? Collections.nCopies(trials, "") : labels(classes.value());
        Epochs epochs = new Epochs(file, rate);
        JoinedSamples samples = new JoinedSamples();
        for (int trial = 0; trial < trials; trial++) {
            samples.add(Objects.requireNonNull(cube).trial(trial, axes[0], axes[1]), length);
            epochs.add(length, timed ? Math.round(first) : 0, timed ? 0 : length / rate, labels.get(trial));
        }
        if (classes != null && epochs.events().size() < trials) {
            file.warn(Refusal.quote(classes.path()) + " gives no class for "
                    + Words.count(trials - epochs.events().size(), "trial") + ".");
        }
        List<Signal> signals = around.channels(file, (int) shape[axes[1]], "", rate, samples.length());
        return file.contents(format, signals, samples, epochs.stretches(), epochs.events(), classes == null);
    }

    private Optional<Value> times(long length) {
        return around.called(Set.of("time", "times"))
                .map(Variable::value)
                .filter(value -> value.length() == length && length > 1)
                .findFirst();
    }

    /** The number of a trial's first sample, counted from its time 0; NaN if the file gives no times. */
    private double firstSample(long length, double rate) throws IOException {
        double[] times = times(length).orElse(around.value("tmin")).numbers(2);
        if (times.length == 0) {
            return Double.NaN;
        } else if (times(length).isEmpty() && !(Math.abs(times[0]) < length / rate + FARTHEST)) {
            throw file.refusal("its tmin, " + Numerals.plain(times[0]) + ", lies far outside trials of "
                    + Numerals.rough(length / rate) + " s. Save it in seconds.");
        } else if (times(length).isEmpty()) {
            return times[0] * rate;
        }
        // Seconds, milliseconds or samples. Times that were spread from one end to the other are a sample too wide.
        for (double samplesEach : new double[] {rate, rate / 1000, 1}) {
            if (Math.abs((times[1] - times[0]) * samplesEach - 1) < 0.01 + 1.0 / (length - 1)
                    && Math.abs(times[0] * samplesEach) < 1e12) {
                return times[0] * samplesEach;
            }
        }
        throw file.refusal("its times rise by " + Numerals.rough(times[1] - times[0])
                + ", which is neither the seconds nor the milliseconds of a sample at " + Numerals.plain(rate)
                + " Hz. Correct the times or the rate.");
    }

    private static List<String> labels(Value classes) throws IOException {
        return classes.length() == 0
                ? classes.texts()
                : Arrays.stream(classes.numbers(Limits.EVENTS))
                        .mapToObj(code -> Double.isNaN(code) ? "" : Numerals.plain(code))
                        .toList();
    }

    /** The axes of trials, channels and samples: the order that agrees with the classes, the times and the names; then the usual one. */
    private int[] axes(@Nullable Variable classes, boolean usualOrder) {
        List<int[]> orders = new ArrayList<>();
        for (int trial = 0; trial < 3 && shape.length == 3; trial++) {
            for (int channel = 0; channel < 3; channel++) {
                if (channel != trial && (classes == null || shape[trial] == count(classes.value()))) {
                    orders.add(new int[] {trial, channel, 3 - trial - channel});
                }
            }
        }
        narrow(orders, order -> times(shape[order[2]]).isPresent());
        if (!narrow(orders, order -> around.distinctNames(shape[order[1]]))) {
            narrow(orders, order -> file.hasNames(shape[order[1]]));
        }
        boolean certain = orders.size() == 1;
        boolean usual = usualOrder && narrow(orders, order -> order[0] == 0 && order[1] == 1);
        narrow(orders, order -> shape[order[1]] < shape[order[2]]);
        String what = Refusal.quote(around.signals().path()) + " has " + shape.length + " dimensions";
        if (orders.size() != 1) {
            throw file.refusal(
                    what + ", and it is ambiguous which is time. Save one matrix of channels by samples; or an array of"
                            + " trials by channels by samples, with a vector y of the trials' classes.");
        }
        int[] axes = orders.get(0);
        if (!certain && (usual ? classes == null || shape[1] > shape[2] : shape[axes[2]] < DENSEST_CAP)) {
            file.warn(what + ", which are taken as " + Words.count(shape[axes[0]], "trial") + " of "
                    + Words.count(shape[axes[1]], "channel") + " by " + Words.count(shape[axes[2]], "sample")
                    + ". If not, name its channels in data.names.");
        }
        return axes;
    }

    /** Keeps the orders that pass, if any does. */
    private static boolean narrow(List<int[]> orders, Predicate<int[]> test) {
        boolean any = orders.stream().anyMatch(test);
        if (any) {
            orders.removeIf(test.negate());
        }
        return any;
    }
}
