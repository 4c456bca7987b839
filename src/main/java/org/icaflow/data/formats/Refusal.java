package org.icaflow.data.formats;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.Collectors;
import org.icaflow.base.BadInputException;

/** Refusals that begin with the file, and the line where there is one. */
public final class Refusal {
    private static final int QUOTED_CHARACTERS = 60;
    private static final int LISTED_ITEMS = 8;

    private Refusal() {}

    public static BadInputException of(Path file, String problem) {
        return new BadInputException(file + ": " + problem);
    }

    public static BadInputException at(Path file, long line, String problem) {
        return new BadInputException(file + ":" + line + ": " + problem);
    }

    public static BadInputException unreadable(Path file, IOException cause) {
        String problem;
        if (Files.isDirectory(file)) {
            problem = "is a folder. Name a file in it.";
        } else if (!Files.exists(file)) {
            problem = Files.isSymbolicLink(file)
                    ? "is a link to a file that is not there. In a DataLad or git-annex dataset, fetch it first."
                    : "no such file. Check the path.";
        } else if (!Files.isReadable(file)) {
            problem = "may not be read. Check its permissions.";
        } else {
            problem = (cause instanceof EOFException ? "is cut short" : "cannot be read")
                    + (cause.getMessage() == null ? "" : ": " + cause.getMessage()) + ". Copy or export it again.";
        }
        return new BadInputException(file + ": " + problem, cause);
    }

    /** Text from a file, made fit for one line of a terminal. */
    public static String quote(String text) {
        String shown = text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    /** The first few items, and how many more there are. */
    public static String some(Collection<String> items) {
        String first = items.stream().limit(LISTED_ITEMS).collect(Collectors.joining(", "));
        return items.size() > LISTED_ITEMS ? first + " and " + (items.size() - LISTED_ITEMS) + " more" : first;
    }
}
