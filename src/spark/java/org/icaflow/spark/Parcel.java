package org.icaflow.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;

/**
 * One input of a unit, on its way to the executors.
 *
 * @param type the name of its class
 * @param files those whose paths the value holds
 */
record Parcel(String type, String hash, Bytes value, List<File> files) implements Serializable {
    /** Few bytes travel with each task that needs them; many travel once to each executor, when it first reads them. */
    sealed interface Bytes extends Serializable {
        byte[] get();
    }

    record Enclosed(byte[] bytes) implements Bytes {
        @Override
        public byte[] get() {
            return bytes;
        }
    }

    record Shared(Broadcast<byte[]> broadcast) implements Bytes {
        @Override
        public byte[] get() {
            return broadcast.value();
        }
    }

    /**
     * @param path on the driver
     * @param names its folders and its own name, by which readers find companions and sidecars
     */
    record File(String path, List<String> names, List<Bytes> pieces) implements Serializable {}
}
