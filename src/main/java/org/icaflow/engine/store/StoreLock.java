package org.icaflow.engine.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * One writer at a time; readers hold nothing. The operating system lets go of the lock when its process dies.
 *
 * <p>A writer locks two bytes of the file. The first decides who writes. The second only shows that the writer is alive,
 * so that a reader which tries it for an instant can never make a writer think that the store is taken.
 */
final class StoreLock implements Closeable {
    private static final long WRITER = 0;
    private static final long ALIVE = 1;

    private static final int TRIES_TO_SHOW_LIFE = 50;

    /** On POSIX, closing any channel of a file drops the process's lock, so a second one must not be opened. */
    private static final Set<Path> HELD_HERE = new HashSet<>();

    private final Path realFolder;
    private final FileChannel channel;
    private final String holder;

    private StoreLock(Path realFolder, FileChannel channel, String purpose) {
        this.realFolder = realFolder;
        this.channel = channel;
        this.holder = "process " + ProcessHandle.current().pid() + " of " + System.getProperty("user.name") + " ("
                + purpose.replace('\n', ' ') + ", since " + Instant.now().truncatedTo(ChronoUnit.SECONDS) + ")";
    }

    static boolean wasEverTaken(Path folder) {
        return Files.isRegularFile(folder.resolve("lock"));
    }

    /** @param purpose what others are told while they are kept out */
    static synchronized StoreLock take(Path folder, String purpose) throws IOException {
        Path realFolder = folder.toRealPath();
        if (HELD_HERE.contains(realFolder)) {
            throw inUse(folder);
        }
        FileChannel channel = FileChannel.open(
                folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock(WRITER, 1, false) == null) {
                throw inUse(folder);
            }
            StoreLock lock = new StoreLock(realFolder, channel, purpose);
            lock.announce("");
            for (int tries = 0; tries < TRIES_TO_SHOW_LIFE && channel.tryLock(ALIVE, 1, false) == null; tries++) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
            }
            HELD_HERE.add(realFolder);
            return lock;
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    /** Tells readers which run is going on. */
    void announce(String run) throws IOException {
        Path partial = Files.writeString(realFolder.resolve(".holder.partial"), holder + "\n" + run);
        Files.move(partial, realFolder.resolve("holder"), StandardCopyOption.ATOMIC_MOVE);
    }

    /** The run that a living process is writing, or else nothing. */
    static synchronized String liveRun(Path folder) throws IOException {
        if (!HELD_HERE.contains(folder.toRealPath())) {
            if (!wasEverTaken(folder) || !Files.isReadable(folder.resolve("lock"))) {
                return "";
            }
            try (FileChannel channel = FileChannel.open(folder.resolve("lock"), StandardOpenOption.READ)) {

                if (channel.tryLock(ALIVE, 1, true) != null) {
                    return "";
                }
            }
        }
        return announced(folder).skip(1).findFirst().orElse("");
    }

    private static StoreInUseException inUse(Path folder) {
        return new StoreInUseException(folder, announced(folder).findFirst().orElse("another command"));
    }

    private static Stream<String> announced(Path folder) {
        try {
            return Files.readString(folder.resolve("holder")).lines();
        } catch (IOException notAnnouncedYet) {
            return Stream.empty();
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (StoreLock.class) {
            if (channel.isOpen()) {
                try (channel) {
                    Files.deleteIfExists(realFolder.resolve("holder"));
                } finally {
                    HELD_HERE.remove(realFolder);
                }
            }
        }
    }
}
