package org.icaflow.science.signal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.icaflow.science.numeric.Matrix;

/** A recording in memory, built channel by channel, and the signal on which the oracles' numbers were computed. */
public final class MadeUp implements Recording {
    private final List<Channel> channels = new ArrayList<>();
    private final List<double[]> samples = new ArrayList<>();
    private List<Stretch> stretches = List.of();
    private List<Event> events = List.of();
    private Set<String> markedBad = Set.of();

    /** An offset, coloured noise, a rhythm and mains hum. */
    public static double[] signal(int seed, int length, double rate) {
        double[] x = new double[length];
        long state = seed;
        double level = 0;
        for (int i = 0; i < length; i++) {
            state = state * 48271 % 2147483647;
            level = 0.9 * level + 20 * (state / 2147483647.0 - 0.5);
            double turn = 2 * Math.PI * i / rate;
            x[i] = 7 + level + 12 * Math.sin(10.3 * turn + seed) + 5 * Math.sin(50 * turn);
        }
        return x;
    }

    /** The words of each line of a resource beside the test, without its comments. */
    public static List<String[]> fixture(Class<?> test, String name) {
        try (InputStream in = test.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" ", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public MadeUp with(String name, double rate, double[] values) {
        channels.add(new Channel(name, name, Channel.Type.EEG, rate, values.length));
        samples.add(values);
        stretches = List.of(new Stretch(0, values.length / rate));
        return this;
    }

    public MadeUp in(Stretch... parts) {
        stretches = List.of(parts);
        return this;
    }

    public MadeUp marked(Event... markers) {
        events = List.of(markers);
        return this;
    }

    public MadeUp withBad(String... names) {
        markedBad = Set.of(names);
        return this;
    }

    /** A row for each name. */
    public static MadeUp of(List<String> names, double rate, double[][] rows) {
        MadeUp recording = new MadeUp();
        for (int i = 0; i < rows.length; i++) {
            recording.with(names.get(i), rate, rows[i]);
        }
        return recording;
    }

    public PreparedSignal prepared(PreprocessSettings settings) {
        List<String> names = channels.stream().map(Channel::name).toList();
        return new PreparedSignal(this, Preparations.of(this, names, settings));
    }

    @Override
    public List<Channel> channels() {
        return channels;
    }

    @Override
    public List<Event> events() {
        return events;
    }

    @Override
    public Set<String> markedBad() {
        return markedBad;
    }

    @Override
    public List<Stretch> stretches() {
        return stretches;
    }

    @Override
    public Matrix read(int[] indices, long from, int count) {
        double[][] rows = new double[indices.length][count];
        for (int i = 0; i < indices.length; i++) {
            System.arraycopy(samples.get(indices[i]), (int) from, rows[i], 0, count);
        }
        return Matrix.of(rows);
    }

    public static double[] numbers(String[] words, int from) {
        return Arrays.stream(words, from, words.length)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
