package org.icaflow.science.simulate;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.simulate.SimulationSettings.Labels;

/** A made-up study of 19 electrodes in which people differ, and the class "task" has a rhythm at Pz. */
public final class SimulatedStudy {
    /** The electrode under which the effect is planted. */
    public static final String PLANTED_ELECTRODE = "Pz";

    private static final List<String> CLASSES = List.of("rest", "task");

    private SimulatedStudy() {}

    /** One recording of the study. */
    public record Member(String name, String subject, String label) {}

    /** Where the settings ask for mixtures, each is a subject of its own, and all have one label. */
    public static List<Member> members(SimulationSettings settings) {
        MixtureSettings mixtures = settings.mixture();
        if (mixtures != null) {
            return IntStream.range(0, mixtures.count())
                    .mapToObj(index -> new Member(mixtures.name(index), mixtures.name(index), "mixture"))
                    .toList();
        }
        int count = settings.subjects() * recordingsEach(settings);
        return IntStream.range(0, count)
                .mapToObj(index -> member(settings, index))
                .toList();
    }

    /** Samples are made when they are read. They depend neither on the other members nor on the study's length. */
    public static Recording recording(SimulationSettings settings, int member, Seed seed) {
        MixtureSettings mixtures = settings.mixture();
        if (mixtures != null) {
            return mixtures.recording(member, seed);
        }
        int each = recordingsEach(settings);
        Seed person = seed.then(member / each);
        double effect = member % CLASSES.size() == 1 ? settings.effect() : 0;
        Head head = Head.draw(person.then("head").random(), effect);
        return new SimulatedRecording(
                head,
                settings.rate(),
                settings.seconds(),
                person.then("session").then(member % each));
    }

    private static Member member(SimulationSettings settings, int index) {
        int each = recordingsEach(settings);
        String subject = String.format(Locale.ROOT, "s%02d", index / each + 1);
        String label = CLASSES.get(index % CLASSES.size());
        return new Member(each == 1 ? subject : subject + "-" + label, subject, label);
    }

    private static int recordingsEach(SimulationSettings settings) {
        return settings.labels() == Labels.WITHIN ? CLASSES.size() : 1;
    }
}
