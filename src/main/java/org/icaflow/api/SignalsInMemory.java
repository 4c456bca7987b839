package org.icaflow.api;

import java.util.Arrays;
import java.util.List;
import org.icaflow.numeric.Matrix;
import org.icaflow.signal.Channel;
import org.icaflow.signal.Event;
import org.icaflow.signal.Recording;
import org.icaflow.signal.Stretch;

/** @param signals channels by samples */
record SignalsInMemory(Matrix signals, List<String> names, double rate) implements Recording {
    @Override
    public List<Channel> channels() {
        return names.stream()
                .map(name -> new Channel(name, name, Channel.Type.EEG, rate, signals.columns()))
                .toList();
    }

    @Override
    public List<Event> events() {
        return List.of();
    }

    @Override
    public List<Stretch> stretches() {
        return List.of(new Stretch(0, signals.columns() / rate));
    }

    @Override
    public Matrix read(int[] channels, long from, int count) {
        return Matrix.of(Arrays.stream(channels)
                .mapToObj(channel -> Arrays.copyOfRange(signals.row(channel), (int) from, (int) from + count))
                .toArray(double[][]::new));
    }
}
