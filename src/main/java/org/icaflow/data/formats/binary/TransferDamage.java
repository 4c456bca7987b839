package org.icaflow.data.formats.binary;

import java.nio.file.Path;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;

/** Recognises a binary file that was copied as if it were text, which shifts its samples and may leave it readable. */
public final class TransferDamage {
    private static final int HEAD_BYTES = 1 << 17;

    /** In sound data, one line feed in 256 follows a carriage return; so many in a row are no accident. */
    private static final int LEAST_SIGHTINGS = 8;

    private static final int CONTEXT = 4;

    private TransferDamage() {}

    public static void refuse(Path file) {
        byte[] head = TextFiles.head(file, HEAD_BYTES);
        int paired = 0;
        int alone = 0;
        int replaced = 0;
        int high = 0;
        for (int i = CONTEXT; i < head.length - CONTEXT; i++) {
            high += head[i] < 0 ? 1 : 0;
            if (head[i] == '\n' && head[i - 1] != '\r') {
                alone++;
            } else if (head[i] == '\n' && isAmongBinary(head, i)) {
                paired++;
            } else if (head[i] == (byte) 0xEF && head[i + 1] == (byte) 0xBF && head[i + 2] == (byte) 0xBD) {
                replaced++;
            }
        }
        if (alone == 0 && paired >= LEAST_SIGHTINGS) {
            throw Refusal.of(
                    file,
                    "was damaged by a transfer in text mode, which put a carriage return before every byte 10. Copy the"
                            + " original again in binary mode (in FTP, type binary; in Git, mark such files as binary in .gitattributes).");
        } else if (replaced >= 8 * LEAST_SIGHTINGS && 6 * replaced > high) {
            throw Refusal.of(
                    file,
                    "was damaged by being saved or transferred in text mode, which replaced the bytes that are no"
                            + " UTF-8. Copy the original again in binary mode, and do not save it from a text editor.");
        }
    }

    private static boolean isAmongBinary(byte[] bytes, int at) {
        for (int i = at - CONTEXT; i <= at + CONTEXT; i++) {
            if (Byte.toUnsignedInt(bytes[i]) < '\t') {
                return true;
            }
        }
        return false;
    }
}
