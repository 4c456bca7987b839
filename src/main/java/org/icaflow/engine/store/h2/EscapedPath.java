package org.icaflow.engine.store.h2;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import org.h2.store.fs.FileBaseDefault;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;
import org.jspecify.annotations.Nullable;

/** An H2 file system whose names are escaped, since a ';' in a folder's name would start an option of the URL. */
public final class EscapedPath extends FilePathWrapper {
    private static final String SCHEME = "escaped";

    static {
        FilePath.register(new EscapedPath());
    }

    /** The file's name for H2. */
    public static String nameOf(Path file) {
        return SCHEME + ":" + escape(file.toAbsolutePath().toString());
    }

    private static String escape(String name) {
        return name.replace("%", "%25").replace(";", "%3B");
    }

    @Override
    public FileChannel open(String mode) throws IOException {
        return new ReadableByOthers(super.open(mode));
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

    /** H2 locks its whole file, which on Windows stops others from reading it. A byte past its end keeps H2's tools out too. */
    private static final class ReadableByOthers extends FileBaseDefault {
        private final FileChannel file;

        ReadableByOthers(FileChannel file) {
            this.file = file;
        }

        @Override
        public @Nullable FileLock tryLock(long position, long size, boolean shared) throws IOException {
            return file.tryLock(Long.MAX_VALUE - 1, 1, shared);
        }

        @Override
        public synchronized int read(ByteBuffer into, long position) throws IOException {
            return file.read(into, position);
        }

        @Override
        public synchronized int write(ByteBuffer from, long position) throws IOException {
            return file.write(from, position);
        }

        @Override
        public long size() throws IOException {
            return file.size();
        }

        @Override
        public void force(boolean metaData) throws IOException {
            file.force(metaData);
        }

        @Override
        protected void implTruncate(long size) throws IOException {
            file.truncate(size);
        }

        @Override
        protected void implCloseChannel() throws IOException {
            file.close();
        }
    }
}
