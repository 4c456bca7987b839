package org.icaflow.data.formats.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.jspecify.annotations.Nullable;

/** Finds the files that a header names, although they may have been renamed with it since. */
public final class Companions {
    private Companions() {}

    /**
     * The named file, or else the one with the header's own stem; null if neither is there.
     *
     * @param extensions those to try after the named file's own
     */
    public static @Nullable Path find(InputFile header, String named, List<String> extensions) {
        String stem = FileNames.stem(header.path());
        Path asNamed = FileNames.beside(header.path(), named.replace("$b", stem));
        Path namesake = Stream.concat(Stream.of(named.substring(named.lastIndexOf('.') + 1)), extensions.stream())
                .map(extension -> FileNames.beside(header.path(), stem + "." + extension))
                .filter(found -> found != null && !found.equals(header.path()))
                .findFirst()
                .orElse(null);
        if (asNamed == null && namesake != null) {
            header.warn(
                    (named.isEmpty() ? "names no such file" : "names " + Refusal.quote(named) + ", which is not there")
                            + ", so " + FileNames.name(namesake) + " is read.");
            return namesake;
        } else if (asNamed != null && namesake != null && !asNamed.equals(namesake)) {
            header.warn("names " + FileNames.name(asNamed) + ", which is read, although " + FileNames.name(namesake)
                    + " is there too. If the files were copied or renamed, fix the name inside this one.");
        }
        return asNamed;
    }
}
