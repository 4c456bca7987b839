package org.icaflow.data.formats.variables;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Samples;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;

/**
 * Variables that follow no program's layout: an array of signals, with perhaps a rate, names and events beside it.
 *
 * @param usualOrder whether the format's users keep trials as trials by channels by samples
 */
public record PlainArrays(String format, boolean usualOrder, InputFile file) {
    private static final Set<String> SIGNAL_NAMES = Set.of("data", "eeg", "signal", "signals", "x");

    /** The Berlin data sets of the BCI competitions store whole tenths of a microvolt. */
    private static final double BERLIN_GAIN = 0.1;

    public Contents read(List<Variable> variables) throws IOException {
        Surroundings around = Surroundings.of(signalsAmong(variables), variables);
        Value.Array array = (Value.Array) around.signals().value();
        return array.isFlat() ? matrix(around, array) : new TrialArray(file, around).read(format, usualOrder);
    }

    private Contents matrix(Surroundings around, Value.Array array) throws IOException {
        long[] shape = array.shape();
        // A matrix has no usual order, so the longer side is time unless the names in the file or data.names fit only
        // that side.
        int shorter = shape[0] <= shape[1] ? 0 : 1;
        IntPredicate named = axis ->
                around.distinctNames(shape[axis]) || file.hints().names().size() == shape[axis];
        int channelAxis = shape[shorter] > 1 && !named.test(shorter) && named.test(1 - shorter) ? 1 - shorter : shorter;
        long samples = shape[1 - channelAxis];
        file.requireChannels(shape[channelAxis]);
        int channels = (int) shape[channelAxis];
        double rate = file.rate(around.rate());
        boolean tenths = around.signals().key().equals("cnt")
                && array.type() == SampleType.INT16
                && around.value("nfo") instanceof Value.Struct;

        Samples stored = array.storage().samples(channelAxis == 0);
        List<Signal> signals = around.channels(file, channels, tenths ? "uV" : "", rate, samples);
        List<Event> events = new MatrixEvents(file, around, samples, rate).read();
        return file.contents(
                format,
                signals,
                tenths ? stored.scaled(Vectors.filled(channels, BERLIN_GAIN)) : stored,
                List.of(new Stretch(0, samples / rate)),
                events,
                true);
    }

    /** The array that is more than twice as large as any other; or, of several, the one with a telling name or with classes. */
    private Variable signalsAmong(List<Variable> variables) {
        long largest = variables.stream().mapToLong(Variable::size).max().orElse(0);
        boolean hasTellingName = variables.stream()
                .anyMatch(variable -> isMatrix(variable.value())
                        && variable.size() == largest
                        && SIGNAL_NAMES.contains(variable.key()));
        for (Variable variable : variables) {
            if (!hasTellingName
                    && variable.value() instanceof Value.Cells
                    && largestWithin(variable.value()) > largest) {
                throw file.refusal(
                        "its signals seem to lie in parts, in " + Refusal.quote(variable.path())
                                + ". Save each run as one matrix in a file of its own, or trials as a FieldTrip or EEGLAB dataset.");
            }
        }
        if (largest == 0) {
            throw file.refusal(
                    "holds no matrix of real numbers. Save the signals as one matrix of channels by samples.");
        }
        List<Variable> rivals = variables.stream()
                .filter(variable -> 2 * variable.size() >= largest)
                .toList();
        List<Variable> telling = rivals.size() == 1
                ? rivals
                : rivals.stream()
                        .filter(variable -> SIGNAL_NAMES.contains(variable.key()))
                        .toList();
        if (telling.isEmpty() && rivals.size() <= Limits.NESTING) {
            telling = rivals.stream()
                    .filter(variable -> TrialArray.classesOf(Surroundings.of(variable, variables), null) != null)
                    .toList();
        }
        if (telling.size() != 1) {
            throw file.refusal("it is ambiguous which of "
                    + Refusal.some(rivals.stream()
                            .map(variable -> Refusal.quote(variable.path()))
                            .toList())
                    + " holds the signals. Name that one data, or save each recording in a file of its own.");
        }
        Variable chosen = telling.get(0);
        if (variables.stream()
                .anyMatch(variable -> !variable.path().equals(chosen.path()) && mayHoldSignals(variable))) {
            file.warn("holds several matrices; " + Refusal.quote(chosen.path()) + " is taken as the signals.");
        }
        return chosen;
    }

    /** The size of the largest array in a value, however deep in cells and structs. */
    private static long largestWithin(Value value) {
        if (value instanceof Value.Array array) {
            return array.size();
        }
        Stream<Value> parts = value instanceof Value.Struct struct
                ? struct.fields().values().stream().flatMap(List::stream)
                : value instanceof Value.Cells list ? list.cells().stream() : Stream.empty();
        return parts.mapToLong(PlainArrays::largestWithin).max().orElse(0);
    }

    private static boolean mayHoldSignals(Variable variable) {
        return !variable.isCalled("events")
                && !variable.isCalled("mrk.y")
                && variable.value().items().stream().anyMatch(PlainArrays::isMatrix);
    }

    private static boolean isMatrix(Value value) {
        return value instanceof Value.Array array && array.shape()[0] > 1 && array.shape()[1] > 1;
    }
}
