package org.icaflow.engine;

import java.util.Optional;

/** Where one unit's checkpoints go. */
public interface Scratch {
    /** Keeps nothing. */
    Scratch NONE = new Scratch() {
        @Override
        public Optional<byte[]> last() {
            return Optional.empty();
        }

        @Override
        public boolean isDue() {
            return false;
        }

        @Override
        public void save(byte[] state, String progress) {}
    };

    Optional<byte[]> last();

    boolean isDue();

    void save(byte[] state, String progress);
}
