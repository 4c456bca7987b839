package org.icaflow.analysis.recording.groups;

import java.util.List;
import java.util.Locale;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.SegmentedRecording;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.data.study.Member;
import org.icaflow.engine.Scope;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreprocessSettings;

/** Finds the channels that components are compared with. */
public final class SideChannels {
    private static final List<Channel.Type> TYPES = List.of(Channel.Type.EOG, Channel.Type.ECG, Channel.Type.EMG);

    private SideChannels() {}

    /**
     * The channel with this name or label, or all of the type that it names, checked to bear the preprocessing.
     *
     * @param key the setting that asks for it
     */
    public static List<String> find(String written, String key, Member member, Scope scope) {
        List<Channel> channels = member.recording().channels();
        List<String> names = channels.stream()
                .filter(channel -> matches(written, channel))
                .map(Channel::name)
                .toList();
        BadInputException.require(
                !names.isEmpty(),
                member.name() + " has no channel " + written + "; it has "
                        + String.join(", ", channels.stream().map(Channel::name).toList()) + ". Name one of those in "
                        + key + " (without an EOG, Fp1 or Fp2 shows the blinks).");
        PreprocessSettings main = scope.get(Pipeline.class).preprocess();
        double rate = SegmentedRecording.preparation(member, scope).rate();
        PreprocessSettings same = new PreprocessSettings(
                main.crop(), PreprocessSettings.Reference.NONE, main.notch(), main.bandpass(), rate);
        return member.checked(() -> Preparations.of(member.recording(), names, same))
                .channels();
    }

    private static boolean matches(String written, Channel channel) {
        boolean byType =
                TYPES.contains(channel.type()) && Words.of(channel.type()).equals(written.toLowerCase(Locale.ROOT));
        return byType
                || channel.label().equalsIgnoreCase(written)
                || channel.name().equalsIgnoreCase(written)
                || channel.name().equals(Electrodes.normalise(written));
    }
}
