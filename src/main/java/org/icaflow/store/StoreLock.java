package org.icaflow.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One writer or many readers. The operating system lets go of the lock when its process dies. */
final class StoreLock implements AutoCloseable {
    /** On POSIX, closing any channel of a file drops the process's lock, so a second one must not be opened. */
    private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

    private final Path realFolder;
    private final FileChannel channel;
    private boolean announced;

    private StoreLock(Path realFolder, FileChannel channel) {
        this.realFolder = realFolder;
        this.channel = channel;
    }

    static boolean wasEverTaken(Path folder) {
        return Files.isRegularFile(folder.resolve("lock"));
    }

    static StoreLock forReading(Path folder) throws IOException {
        return take(folder, true);
    }

    static StoreLock forWriting(Path folder) throws IOException {
        return take(folder, false);
    }

    /** Tells those who are kept out what the writer is doing. */
    synchronized void announce(String purpose) throws IOException {
        Files.writeString(
                realFolder.resolve("holder"),
                "process " + ProcessHandle.current().pid() + " of " + System.getProperty("user.name") + " (" + purpose
                        + ", since " + Instant.now().truncatedTo(ChronoUnit.SECONDS) + ")");
        announced = true;
    }

    private static StoreLock take(Path folder, boolean shared) throws IOException {
        Path realFolder = folder.toRealPath();
        if (!HELD_HERE.add(realFolder)) {
            throw new StoreInUseException(folder, holder(folder));
        }
        FileChannel channel = null;
        boolean locked = false;
        try {
            channel = open(folder.resolve("lock"), shared);
            locked = channel.tryLock(0, Long.MAX_VALUE, shared) != null;
            if (!locked) {
                boolean onlyRead = !shared && channel.tryLock(0, Long.MAX_VALUE, true) != null;
                throw new StoreInUseException(folder, onlyRead ? "a command that reads it" : holder(folder));
            }
            return new StoreLock(realFolder, channel);
        } finally {
            if (!locked) {
                if (channel != null) {
                    channel.close();
                }
                HELD_HERE.remove(realFolder);
            }
        }
    }

    private static FileChannel open(Path file, boolean shared) throws IOException {
        return shared && Files.exists(file)
                ? FileChannel.open(file, StandardOpenOption.READ)
                : FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    private static String holder(Path folder) {
        try {
            return Files.readString(folder.resolve("holder"));
        } catch (IOException notAnnouncedYet) {
            return "another command";
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (channel.isOpen()) {
            try (channel) {
                if (announced) {
                    Files.deleteIfExists(realFolder.resolve("holder"));
                }
            } finally {
                HELD_HERE.remove(realFolder);
            }
        }
    }
}
