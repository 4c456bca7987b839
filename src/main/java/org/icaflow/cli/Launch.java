package org.icaflow.cli;

import java.io.FileDescriptor;
import java.lang.reflect.Field;

/** Where the Unix launcher enters. It hands standard error over on another descriptor, past the JVM's own notices. */
final class Launch {
    private Launch() {}

    public static void main(String[] args) throws ReflectiveOperationException {
        Integer descriptor = Integer.getInteger("icaflow.stderr");
        if (descriptor != null) {
            // Opening /dev/fd/3 instead would fail for a socket, and overwrite a file that standard output shares.
            Field number = FileDescriptor.class.getDeclaredField("fd");
            number.setAccessible(true);
            number.setInt(FileDescriptor.err, descriptor);
        }
        Main.main(args);
    }
}
