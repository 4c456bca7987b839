package org.icaflow.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.icaflow.base.BadInputException;
import org.icaflow.signal.Channel;
import org.icaflow.signal.Electrodes;

/** Decides which channels a study works on. */
final class Channels {
    private Channels() {}

    /** Whether each recording has the named ones is checked when it is preprocessed. */
    static List<String> pick(List<Member> members, ChannelChoice choice, Consumer<String> warn) {
        List<String> stored = members.get(0).recording().channels().stream()
                .map(Channel::name)
                .toList();
        List<String> names = choice.names().isEmpty()
                ? shared(members, warn)
                : choice.names().stream()
                        .map(name -> stored.contains(name) ? name : Electrodes.normalise(name))
                        .toList();
        return names.stream().distinct().sorted(Electrodes.ORDER).toList();
    }

    private static List<String> shared(List<Member> members, Consumer<String> warn) {
        List<String> shared = new ArrayList<>(eegOf(members.get(0)));
        for (Member member : members) {
            List<String> own = eegOf(member);
            if (own.isEmpty()) {
                throw new BadInputException(member.name() + " has no EEG channel. Name the channels to use in "
                        + "data.channels; 'icaflow inspect' lists them.");
            }
            List<String> before = List.copyOf(shared);
            shared.retainAll(own);
            if (shared.isEmpty()) {
                throw new BadInputException(
                        member.name() + " shares no EEG channel with the recordings before it: it has "
                                + String.join(", ", own) + ", and they have " + String.join(", ", before)
                                + ". Remove it from the study.");
            }
        }
        List<String> left = members.stream()
                .flatMap(member -> eegOf(member).stream())
                .distinct()
                .filter(name -> !shared.contains(name))
                .toList();
        if (!left.isEmpty()) {
            Member lacking = members.stream()
                    .filter(member -> !eegOf(member).contains(left.get(0)))
                    .findFirst()
                    .orElseThrow();
            warn.accept("Left out, since not every recording has them as good EEG channels: " + String.join(", ", left)
                    + ". For one, " + lacking.name() + " lacks " + left.get(0) + ".");
        }
        return shared;
    }

    private static List<String> eegOf(Member member) {
        return member.recording().channels().stream()
                .filter(channel -> channel.type() == Channel.Type.EEG)
                .map(Channel::name)
                .toList();
    }
}
