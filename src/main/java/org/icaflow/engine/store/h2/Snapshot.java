package org.icaflow.engine.store.h2;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonWritableChannelException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.h2.store.fs.FileBaseDefault;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;
import org.jspecify.annotations.Nullable;

/**
 * A database file as it was at one moment, which H2 can read while another process writes the file.
 *
 * <p>A writer changes H2's header in place, and otherwise only appends, or puts a new file in the old one's place. So
 * the header and the length at one moment fix all that is read. H2 finds there what a crash would have left, and takes
 * the last whole commit. No lock is held, so a reader that hangs costs the writer nothing.
 */
public final class Snapshot implements Closeable {
    private static final String SCHEME = "snapshot";
    private static final int HEADER_BYTES = 2 * 4096;
    private static final AtomicLong NUMBERS = new AtomicLong();

    /** By the prefix of their names. H2 shares a database among all connections that give the same name. */
    private static final Map<String, Snapshot> OPEN = new ConcurrentHashMap<>();

    static {
        FilePath.register(new Named());
    }

    private final String prefix = SCHEME + ":" + NUMBERS.incrementAndGet() + ":";
    private final Path path;
    private final byte[] head;
    private final long length;

    /** Unlike a channel, it stays open when a thread is interrupted. */
    private final @Nullable RandomAccessFile file;

    private Snapshot(Path path, byte[] head, @Nullable RandomAccessFile file, long length) {
        this.path = path;
        this.head = head;
        this.file = file;
        this.length = length;
    }

    public static Snapshot of(Path path) throws IOException {
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "r");
        try {
            byte[] head = new byte[(int) Math.min(HEADER_BYTES, file.length())];
            file.readFully(head);
            return new Snapshot(path, head, file, file.length()).registered();
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /** Of a file that is not there, as if it had this content. */
    public static Snapshot of(Path path, byte[] content) {
        return new Snapshot(path, content, null, content.length).registered();
    }

    private Snapshot registered() {
        OPEN.put(prefix, this);
        return this;
    }

    public long length() {
        return length;
    }

    /** The file's name for H2. */
    public String name() {
        return prefix + EscapedPath.nameOf(path);
    }

    private synchronized int read(ByteBuffer into, long position) throws IOException {
        if (position >= length) {
            return -1;
        }
        if (file == null || position < head.length) {
            int count = (int) Math.min(into.remaining(), head.length - position);
            into.put(head, (int) position, count);
            return count;
        }
        file.seek(position);
        int count = file.read(into.array(), into.arrayOffset() + into.position(), (int)
                Math.min(into.remaining(), length - position));
        into.position(into.position() + Math.max(0, count));
        return count;
    }

    @Override
    public void close() throws IOException {
        OPEN.remove(prefix);
        if (file != null) {
            file.close();
        }
    }

    /** The H2 file system of the names "snapshot:NUMBER:FILE". */
    public static final class Named extends FilePathWrapper {
        @Override
        public String getScheme() {
            return SCHEME;
        }

        private static String prefixOf(String path) {
            return path.substring(0, path.indexOf(':', SCHEME.length() + 1) + 1);
        }

        @Override
        protected String getPrefix() {
            return prefixOf(name);
        }

        @Override
        protected FilePath unwrap(String path) {
            return FilePath.get(path.substring(prefixOf(path).length()));
        }

        private Snapshot snapshot() {
            return Objects.requireNonNull(OPEN.get(getPrefix()), "the snapshot is closed");
        }

        /** H2 is shown no other file of the folder. */
        @Override
        public boolean exists() {
            return name.endsWith(".mv.db") || isDirectory();
        }

        @Override
        public long size() {
            return snapshot().length;
        }

        @Override
        public FileChannel open(String mode) {
            return new Channel(snapshot());
        }
    }

    private static final class Channel extends FileBaseDefault {
        private final Snapshot snapshot;

        Channel(Snapshot snapshot) {
            this.snapshot = snapshot;
        }

        @Override
        public synchronized int read(ByteBuffer into, long position) throws IOException {
            return snapshot.read(into, position);
        }

        @Override
        public long size() {
            return snapshot.length;
        }

        @Override
        public synchronized int write(ByteBuffer from, long position) {
            throw new NonWritableChannelException();
        }

        @Override
        protected void implTruncate(long size) {
            throw new NonWritableChannelException();
        }

        @Override
        public FileLock tryLock(long position, long size, boolean shared) {
            return new FileLock(this, position, size, shared) {
                @Override
                public boolean isValid() {
                    return true;
                }

                @Override
                public void release() {
                    // Nothing was locked.
                }
            };
        }
    }
}
