package org.icaflow.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the package's completion script for bash and zsh, from the commands as they are declared. */
final class Completion {
    private Completion() {}

    /** @param args the file to write */
    public static void main(String[] args) throws IOException {
        Files.writeString(Path.of(args[0]), AutoComplete.bash("icaflow", Main.commandLine()));
    }
}
