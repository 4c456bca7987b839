package org.icaflow.io;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.icaflow.signal.Stretch;
import org.jspecify.annotations.Nullable;

/** MATLAB files: an EEGLAB dataset, or a matrix with perhaps a rate and names beside it. */
final class MatReader {
    private static final int VERSION_AT = 124;
    private static final Set<String> RATE_NAMES =
            Set.of("fs", "srate", "sfreq", "fsample", "rate", "sr", "samplerate", "samplingrate", "samplingfrequency");
    private static final Set<String> LABEL_NAMES = Set.of(
            "label",
            "labels",
            "channels",
            "channel",
            "chans",
            "chnames",
            "channames",
            "channelnames",
            "chanlabels",
            "channellabels",
            "clab",
            "electrodes",
            "names");
    private static final Set<String> SIGNAL_NAMES = Set.of("data", "eeg", "signal", "signals", "x");

    /** A value, with the dotted path that leads to it. */
    private record Named(String path, MatValue value) {
        String key() {
            return Sheet.key(path.substring(path.lastIndexOf('.') + 1));
        }

        /** How many structs lie between the two: those on the way out count far more than those on the way in. */
        int distanceFrom(Named other) {
            String[] own = path.split("\\.", -1);
            String[] others = other.path.split("\\.", -1);
            int shared = 0;
            while (shared < Math.min(own.length, others.length) - 1 && own[shared].equals(others[shared])) {
                shared++;
            }
            return (others.length - 1 - shared) * Limits.NESTING + own.length - 1 - shared;
        }

        long size() {
            return value instanceof MatValue.Array array ? array.size() : 0;
        }
    }

    private MatReader() {}

    static boolean matches(byte[] head) {
        return (head.length >= VERSION_AT + 4 && orderOf(head) != null)
                || new String(head, StandardCharsets.ISO_8859_1).matches("(?s)MATLAB \\d\\.\\d MAT-file.*");
    }

    private static @Nullable ByteOrder orderOf(byte[] head) {
        return switch (new String(head, VERSION_AT, 4, StandardCharsets.ISO_8859_1)) {
            case "\0\1IM", "\0\2IM" -> ByteOrder.LITTLE_ENDIAN;
            case "\1\0MI", "\2\0MI" -> ByteOrder.BIG_ENDIAN;
            default -> null;
        };
    }

    static Contents open(Path file, BareMatrix bare, Consumer<String> warn) throws IOException {
        byte[] head = TextFiles.head(file, VERSION_AT + 4);
        ByteOrder order = head.length < VERSION_AT + 4 ? null : orderOf(head);
        if (order == null) {
            throw new IOException("its MATLAB header is damaged or cut short");
        }
        boolean hdf5 = head[VERSION_AT] + head[VERSION_AT + 1] == 2;
        MatValue variables = hdf5 ? Mat73File.read(file) : Mat5File.read(file, order);
        List<Named> values = new ArrayList<>();
        collect("", variables, values);
        List<Named> datasets = values.stream()
                .filter(named -> EeglabReader.isDataset(named.value()))
                .toList();
        if (datasets.isEmpty()) {
            return matrix(file, values, bare, warn);
        }
        Named dataset = datasets.stream()
                .filter(named -> named.path().equals("EEG"))
                .findFirst()
                .orElse(datasets.get(0));
        if (dataset.value().each("data").size() > 1
                || (datasets.size() > 1 && !dataset.path().equals("EEG"))) {
            throw Refusal.of(file, "holds several EEGLAB datasets. Save each as a .set file of its own.");
        }
        return new EeglabReader(file, dataset.value(), bare, warn).read();
    }

    private static void collect(String path, MatValue value, List<Named> values) {
        values.add(new Named(path, value));
        if (value instanceof MatValue.Struct struct && !EeglabReader.isDataset(value)) {
            struct.fields().forEach((name, each) -> {
                MatValue field = each.size() == 1 ? each.get(0).unwrapped() : new MatValue.Cells(each);
                collect(path.isEmpty() ? name : path + "." + name, field, values);
            });
        }
    }

    private static Contents matrix(Path file, List<Named> values, BareMatrix bare, Consumer<String> warn)
            throws IOException {
        Named chosen = signalsAmong(file, values, warn);
        MatValue.Array array = (MatValue.Array) chosen.value();
        long[] shape = array.shape();
        if (array.size() != shape[0] * shape[1]) {
            throw Refusal.of(
                    file,
                    Refusal.quote(chosen.path()) + " has " + shape.length + " dimensions, and it is ambiguous which"
                            + " is time. Save one matrix of channels by samples, or an epoched EEGLAB dataset.");
        }
        long samples = Math.max(shape[0], shape[1]);
        Limits.requireChannels(file, Math.min(shape[0], shape[1]));
        int channels = (int) Math.min(shape[0], shape[1]);
        double rate = bare.rate(statedRate(values, chosen));
        List<Named> byNearness = values.stream()
                .sorted(Comparator.comparingInt(named -> named.distanceFrom(chosen)))
                .toList();
        List<String> labels = labels(byNearness, channels).orElseGet(() -> bare.names(channels));
        Samples stored = array.storage().samples(shape[0] <= shape[1]);
        List<Signal> signals = bare.withClockSetAside(
                labels.stream()
                        .map(label -> new Signal(label, null, "", rate, samples))
                        .toList(),
                stored);
        return new Contents(
                "MATLAB", signals, stored, List.of(new Stretch(0, samples / rate)), List.of(), true, List.of(file));
    }

    /** The rate nearest to the signals; NaN if there is none, or those as near disagree. */
    private static double statedRate(List<Named> values, Named signals) {
        List<Named> rates = values.stream()
                .filter(named -> RATE_NAMES.contains(named.key())
                        && Limits.isRate(named.value().number()))
                .toList();
        int least = rates.stream()
                .mapToInt(named -> named.distanceFrom(signals))
                .min()
                .orElse(0);
        double[] nearest = rates.stream()
                .filter(named -> named.distanceFrom(signals) == least)
                .mapToDouble(named -> named.value().number())
                .distinct()
                .toArray();
        return nearest.length == 1 ? nearest[0] : Double.NaN;
    }

    /** The array that is more than twice as large as any other; or, of several, the one with a telling name. */
    private static Named signalsAmong(Path file, List<Named> values, Consumer<String> warn) {
        long largest = values.stream().mapToLong(Named::size).max().orElse(0);
        boolean hasTellingName = values.stream()
                .anyMatch(named ->
                        isMatrix(named.value()) && named.size() == largest && SIGNAL_NAMES.contains(named.key()));
        for (Named named : values) {
            if (!hasTellingName && named.value() instanceof MatValue.Cells && largestWithin(named.value()) > largest) {
                throw Refusal.of(
                        file,
                        "its signals seem to lie in parts, in " + Refusal.quote(named.path())
                                + ". Save each run as one matrix in a file of its own, or trials as an epoched EEGLAB dataset.");
            }
        }
        if (largest == 0) {
            throw Refusal.of(
                    file, "holds no matrix of real numbers. Save the signals as one matrix of channels by samples.");
        }
        List<Named> rivals =
                values.stream().filter(named -> 2 * named.size() >= largest).toList();
        List<Named> telling = rivals.size() == 1
                ? rivals
                : rivals.stream()
                        .filter(named -> SIGNAL_NAMES.contains(named.key()))
                        .toList();
        if (telling.size() != 1) {
            throw Refusal.of(
                    file,
                    "it is ambiguous which of "
                            + Refusal.some(rivals.stream()
                                    .map(named -> Refusal.quote(named.path()))
                                    .toList())
                            + " holds the signals. Name that one data, or save each recording in a file of its own.");
        }
        Named chosen = telling.get(0);
        if (values.stream()
                .anyMatch(named -> !named.path().equals(chosen.path())
                        && (isMatrix(named.value()) || holdsMatrix(named.value())))) {
            warn.accept(
                    file + ": holds several matrices; " + Refusal.quote(chosen.path()) + " is taken as the signals.");
        }
        return chosen;
    }

    /** The size of the largest array in a value, however deep in cells and structs. */
    private static long largestWithin(MatValue value) {
        if (value instanceof MatValue.Array array) {
            return array.size();
        }
        Stream<MatValue> parts = value instanceof MatValue.Struct struct
                ? struct.fields().values().stream().flatMap(List::stream)
                : value instanceof MatValue.Cells list ? list.cells().stream() : Stream.empty();
        return parts.mapToLong(MatReader::largestWithin).max().orElse(0);
    }

    private static boolean isMatrix(MatValue value) {
        return value instanceof MatValue.Array array && array.shape()[0] > 1 && array.shape()[1] > 1;
    }

    private static boolean holdsMatrix(MatValue value) {
        return value instanceof MatValue.Cells list && list.cells().stream().anyMatch(MatReader::isMatrix);
    }

    private static Optional<List<String>> labels(List<Named> values, int channels) {
        return values.stream()
                .filter(named -> LABEL_NAMES.contains(named.key()))
                .map(named -> named.value() instanceof MatValue.Cells list ? list.cells() : List.of(named.value()))
                .filter(cells ->
                        cells.size() == channels && cells.stream().allMatch(cell -> cell instanceof MatValue.Text))
                .map(cells -> cells.stream().map(MatValue::words).toList())
                .findFirst();
    }
}
