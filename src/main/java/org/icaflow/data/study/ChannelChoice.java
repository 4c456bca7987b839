package org.icaflow.data.study;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.Abbreviated;
import org.icaflow.base.Shorthand;
import org.icaflow.science.signal.Electrodes;

/** The channels to work on, as written; none stands for the EEG channels that all recordings share. */
public record ChannelChoice(List<String> names) implements Abbreviated {
    public static final ChannelChoice DEFAULT = new ChannelChoice(List.of());

    @Shorthand
    public static ChannelChoice of(String word) {
        if (word.equalsIgnoreCase("shared")) {
            return DEFAULT;
        }
        return of(word.matches("10\\p{Pd}20") ? Electrodes.TEN_TWENTY : Arrays.asList(word.split("\\s*,\\s*")));
    }

    @Shorthand
    public static ChannelChoice of(List<String> names) {
        return new ChannelChoice(List.copyOf(names));
    }

    @Override
    public Object written() {
        if (names.isEmpty()) {
            return "shared";
        }
        return names.equals(Electrodes.TEN_TWENTY) ? "10-20" : names;
    }
}
