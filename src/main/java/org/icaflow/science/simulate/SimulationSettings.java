package org.icaflow.science.simulate;

import static org.icaflow.base.BadInputException.require;

import org.icaflow.base.Doc;
import org.jspecify.annotations.Nullable;

/** A made-up study with a known answer. */
public record SimulationSettings(
        @Doc("How many people.") int subjects,
        @Doc("The length of each recording, in seconds.") double seconds,

        @Doc("The strength of the rhythm planted at Pz in the class 'task'; 0 plants nothing.")
        double effect,

        @Doc("'between' gives each person one class; 'within' gives each a recording of both.")
        Labels labels,

        @Doc("The sampling rate in Hz.") double rate,

        @Doc("Random mixtures of known sources in place of the study; the other keys then have no effect.") @Nullable
        MixtureSettings mixture) {
    public static final SimulationSettings DEFAULT = new SimulationSettings(17, 60, 1, Labels.BETWEEN, 128, null);

    public enum Labels {
        BETWEEN,
        WITHIN
    }

    public SimulationSettings {
        require(subjects >= 1 && subjects <= 100_000, "subjects must be from 1 to 100000");
        require(seconds >= 1 && seconds <= 1e7, "seconds must be from 1 to 10000000");
        require(effect >= 0 && effect <= 1000, "effect must be from 0 to 1000");
        require(rate >= 64 && rate <= 20_000, "rate must be from 64 to 20000 Hz");
    }
}
