package org.icaflow.store;

import java.nio.file.Path;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;

/** An H2 file system whose names are escaped, since a ';' in a folder's name would start an option of the URL. */
public final class EscapedPath extends FilePathWrapper {
    private static final String SCHEME = "escaped";

    static {
        FilePath.register(new EscapedPath());
    }

    /** @param database the database's path without ".mv.db" */
    static String url(Path database) {
        return "jdbc:h2:" + SCHEME + ":" + escape(database.toAbsolutePath().toString());
    }

    private static String escape(String name) {
        return name.replace("%", "%25").replace(";", "%3B");
    }

    @Override
    public String getScheme() {
        return SCHEME;
    }

    @Override
    public FilePathWrapper wrap(FilePath base) {
        return base == null ? super.wrap(null) : getPath(getPrefix() + escape(base.toString()));
    }

    @Override
    protected FilePath unwrap(String path) {
        return FilePath.get(
                path.substring(getPrefix().length()).replace("%3B", ";").replace("%25", "%"));
    }
}
