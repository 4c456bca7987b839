package org.icaflow.science.signal;

import java.util.List;

/** EEG channels of one rate and length, without gaps or markers. */
public interface UnbrokenRecording extends Recording {
    List<String> names();

    double rate();

    long samples();

    @Override
    default List<Channel> channels() {
        return names().stream()
                .map(name -> new Channel(name, name, Channel.Type.EEG, rate(), samples()))
                .toList();
    }

    @Override
    default List<Event> events() {
        return List.of();
    }

    @Override
    default List<Stretch> stretches() {
        return List.of(new Stretch(0, samples() / rate()));
    }
}
