package org.icaflow.science.signal.quality;

/**
 * Something wrong with a recording as a whole.
 *
 * @param finding goes on from the file's name, as in "is flat for 50.0% of its length (30 of 60 s) in every channel"
 * @param advice a sentence that says what to do
 */
public record Fault(Kind kind, String finding, String advice) {
    public enum Kind {
        DEAD("with a dead channel"),
        TINY("implausibly small"),
        HUGE("implausibly large"),
        FLAT("partly flat"),
        CLIPPED("clipped"),
        MAINS("mostly mains"),
        BURSTS("with very loud bursts"),
        LOUD("far louder than the other recordings"),
        QUIET("far quieter than the other recordings");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /** A warning. */
    public String about(String file) {
        return file + " " + finding + ". " + advice;
    }
}
