package org.icaflow.data.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.recording.StoredRecording;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Recording;

/** Decides which channels a study works on. */
final class Channels {
    private Channels() {}

    /**
     * Whether each recording has the named ones is checked when it is preprocessed.
     *
     * @param repaired whether channels that are marked as bad will be interpolated
     */
    static List<String> pick(List<Member> members, ChannelChoice choice, boolean repaired, Consumer<String> warn) {
        List<String> stored = members.get(0).recording().channels().stream()
                .map(Channel::name)
                .toList();
        List<String> names = choice.names().isEmpty()
                ? shared(members, repaired, warn)
                : choice.names().stream()
                        .map(name -> stored.contains(name) ? name : Electrodes.normalise(name))
                        .toList();
        return names.stream().distinct().sorted(Electrodes.ORDER).toList();
    }

    private static List<String> shared(List<Member> members, boolean repaired, Consumer<String> warn) {
        List<List<String>> eeg = members.stream()
                .map(member -> eegOf(member.recording(), repaired))
                .toList();
        List<String> shared = new ArrayList<>(eeg.get(0));
        for (int i = 0; i < members.size(); i++) {
            String name = members.get(i).name();
            List<String> own = eeg.get(i);
            if (own.isEmpty()) {
                throw new BadInputException(name + " has no EEG channel. Name the channels to use in "
                        + "data.channels; 'icaflow inspect' lists them.");
            }
            List<String> before = List.copyOf(shared);
            shared.retainAll(own);
            if (shared.isEmpty()) {
                throw new BadInputException(name + " shares no EEG channel with the recordings before it: it has "
                        + String.join(", ", own) + ", and they have " + String.join(", ", before)
                        + ". Remove it from the study, or name it in data.exclude." + advice(members, repaired));
            }
        }
        List<String> left = eeg.stream()
                .flatMap(List::stream)
                .distinct()
                .filter(name -> !shared.contains(name))
                .filter(name -> members.stream()
                        .noneMatch(member -> member.recording().markedBad().contains(name)))
                .toList();
        if (!left.isEmpty()) {
            int lacking = IntStream.range(0, eeg.size())
                    .filter(i -> !eeg.get(i).contains(left.get(0)))
                    .findFirst()
                    .orElseThrow();
            warn.accept("Left out, since not every recording has them as good EEG channels: " + String.join(", ", left)
                    + ". For one, " + members.get(lacking).name() + " lacks " + left.get(0) + ".");
        }
        return shared;
    }

    private static String advice(List<Member> members, boolean repaired) {
        return repaired
                        || members.stream()
                                .allMatch(
                                        member -> member.recording().markedBad().isEmpty())
                ? ""
                : " To keep channels that are marked as bad, set preprocess.bad-channels to interpolate.";
    }

    static List<String> eegOf(Recording recording, boolean repaired) {
        Set<String> marked = repaired ? recording.markedBad() : Set.of();
        return IntStream.range(0, recording.channels().size())
                .filter(i -> recording.channels().get(i).type() == Channel.Type.EEG
                        || (marked.contains(recording.channels().get(i).name()) && isRepairable(recording, i)))
                .mapToObj(i -> recording.channels().get(i).name())
                .toList();
    }

    /** The mark hides a channel's type, and only EEG at a known place can be interpolated. */
    private static boolean isRepairable(Recording recording, int index) {
        Channel channel = recording.channels().get(index);
        Channel.Type stated = recording instanceof StoredRecording stored
                ? stored.signal(index).type()
                : null;
        Channel.Type type = stated == null ? Electrodes.typeOf(channel.label()) : stated;
        return (type == null || type == Channel.Type.EEG)
                && recording.montage(List.of(channel.name())).unplaced().isEmpty();
    }

    /** The channels of any recording that the study does without, in stored order. */
    static List<String> unused(List<Member> members, List<String> picked, Predicate<Channel> which) {
        return members.stream()
                .flatMap(member -> member.recording().channels().stream())
                .filter(which)
                .map(Channel::name)
                .distinct()
                .filter(name -> !picked.contains(name))
                .toList();
    }
}
