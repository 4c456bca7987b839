package org.icaflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Tells formats apart by their first bytes. */
final class Formats {
    private Formats() {}

    static Contents read(Path file, ReadHints hints, Consumer<String> warn) throws IOException {
        if (EdfHeader.matches(TextFiles.head(file, 4096))) {
            return EdfReader.open(file, warn);
        }
        throw Refusal.of(file, "is not a recording in a known format. Export it as EDF.");
    }
}
