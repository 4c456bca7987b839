package org.icaflow.data.formats.bids;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.data.formats.Refusal;
import org.jspecify.annotations.Nullable;

/** Lists folders. A dataset's own folder is searched for each recording's sidecars, so the last large one is remembered. */
final class FolderNames {
    private static final int LARGE = 100;

    /** A folder's time of change may be this coarse. */
    private static final long SETTLED_MILLIS = 3000;

    private record Listed(File folder, long changed, List<String> names) {}

    private static volatile @Nullable Listed last;

    private FolderNames() {}

    /** Sorted; none if it is no folder. */
    static List<String> of(Path path) {
        File folder = path.toAbsolutePath().toFile();
        long changed = folder.lastModified();
        Listed known = last;
        if (known != null && known.folder().equals(folder) && known.changed() == changed) {
            return known.names();
        }
        String[] found = folder.isDirectory() ? folder.list() : new String[0];
        if (found == null) {
            throw Refusal.of(path, "the folder cannot be listed. Check its permissions.");
        }
        List<String> names = Stream.of(found).sorted().toList();
        if (names.size() >= LARGE && System.currentTimeMillis() - changed > SETTLED_MILLIS) {
            last = new Listed(folder, changed, names);
        }
        return names;
    }
}
