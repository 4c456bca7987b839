package org.icaflow.data.formats.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.VoltageUnits;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.signal.Channel;

/** What is wrong with the channels that a study picks from one file. The other channels may be as they like. */
public final class ChannelChecks {
    /** Scalp EEG varies by some tens of microvolts; a wrong unit moves that by a factor of 1000. */
    private static final double LEAST_PLAUSIBLE = 0.2;

    private static final double MOST_PLAUSIBLE = 4000;
    private static final int PROBED_SAMPLES = 512;

    private final StoredRecording recording;
    private final int[] picked;
    private final List<String> warnings = new ArrayList<>();

    private ChannelChecks(StoredRecording recording, int[] picked) {
        this.recording = recording;
        this.picked = picked;
    }

    public static List<String> run(StoredRecording recording, int[] picked) {
        ChannelChecks checks = new ChannelChecks(recording, picked);
        checks.refuseFaults();
        checks.checkNames();
        checks.checkUnits();
        checks.checkAmplitude();
        return List.copyOf(checks.warnings);
    }

    private void refuseFaults() {
        BadInputException.throwIfAny(Arrays.stream(picked)
                .filter(i -> recording.signal(i).fault() != null)
                .mapToObj(i -> recording.file() + ": channel " + channel(i).name() + " cannot be read: "
                        + recording.signal(i).fault()
                        + ". Leave it out of data.channels, or export the recording again.")
                .toList());
    }

    private void checkNames() {
        Map<String, Channel> all =
                recording.channels().stream().collect(Collectors.toMap(Channel::name, channel -> channel));
        for (int i : picked) {
            Channel twin = all.get(channel(i).name() + "#2");
            if (twin != null) {
                warn("several channels are " + channel(i).name() + ". That name goes to channel " + (i + 1) + ", "
                        + Refusal.quote(channel(i).label()) + "; " + Refusal.quote(twin.label()) + " is named "
                        + twin.name() + ".");
            }
        }
        if (recording.hasLetteredCap() && recording.positions().isEmpty()) {
            warn(
                    "its electrodes are numbered A1, A2, ... B1, ... as on BioSemi's caps, where C3 is not the C3 of the 10-20 system."
                            + " Their places are unknown, so there is no coherence of neighbours, scalp map or interpolation for them.");
        }
        List<String> bad = names(i -> recording.signal(i).bad());
        if (!bad.isEmpty()) {
            warn("the file, a sidecar or the manifest marks " + Refusal.some(bad)
                    + " as bad, but the study uses them.");
        }
    }

    private void checkUnits() {
        String hint = recording.hints().unit();
        List<String> unstated =
                names(i -> VoltageUnits.isUnstated(recording.signal(i).unit()));
        if (hint == null && !unstated.isEmpty()) {
            warn("no unit is stated for " + Refusal.some(unstated)
                    + "; microvolts are assumed. Set data.unit to say which it is.");
        }
        Map<String, List<String>> foreign = new TreeMap<>();
        for (int i : picked) {
            String unit = recording.signal(i).unit();
            if (!VoltageUnits.isUnstated(unit) && VoltageUnits.microvolts(unit) == null) {
                foreign.computeIfAbsent(unit, key -> new ArrayList<>())
                        .add(channel(i).name());
            }
        }
        foreign.forEach((unit, names) -> warn("the unit of " + Refusal.some(names) + " is " + Refusal.quote(unit)
                + ", which is no voltage. For EEG, data.unit applies, or else microvolts."));
    }

    /** Looks at a few samples from the middle only, to keep opening cheap. */
    private void checkAmplitude() {
        int[] eeg = Arrays.stream(picked)
                .filter(i -> channel(i).type() == Channel.Type.EEG)
                .toArray();
        if (eeg.length == 0) {
            return;
        }
        Channel first = channel(eeg[0]);
        int[] probed = Arrays.stream(eeg)
                .filter(i -> channel(i).rate() == first.rate())
                .toArray();
        int count = (int) Math.min(PROBED_SAMPLES, first.samples());
        double[] spreads = Arrays.stream(recording
                        .read(probed, (first.samples() - count) / 2, count)
                        .values())
                .mapToDouble(values -> new RunningMoments().add(values).std())
                .filter(spread -> spread > 0)
                .toArray();
        double typical = Descriptive.median(spreads);
        if (typical < LEAST_PLAUSIBLE || typical > MOST_PLAUSIBLE) {
            warn("the amplitude is implausible for EEG: a typical channel varies by " + Numerals.rough(typical)
                    + " microvolts. Check the unit in the file's header, or data.unit where it has none.");
        }
    }

    private Channel channel(int index) {
        return recording.channels().get(index);
    }

    private List<String> names(IntPredicate which) {
        return Arrays.stream(picked)
                .filter(which)
                .mapToObj(i -> channel(i).name())
                .toList();
    }

    private void warn(String warning) {
        warnings.add(recording.file() + ": " + warning);
    }
}
