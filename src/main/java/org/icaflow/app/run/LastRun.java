package org.icaflow.app.run;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.publish.Published;
import org.icaflow.base.Sha256;
import org.icaflow.engine.artifact.Decoder;
import org.icaflow.engine.artifact.Encoder;
import org.icaflow.engine.store.FileRecord;
import org.jspecify.annotations.Nullable;

/**
 * What a store's latest run was asked, what it read and what it answered. It is a cache in a file beside the database:
 * when it is missing, damaged or for another job, a run takes the usual way.
 *
 * @param studies the fingerprint of each variant's study
 * @param otherFiles those that the run read and that no study has, such as the pipeline file
 * @param summaryHash of run.json
 */
record LastRun(String id, List<String> studies, List<FileRecord> otherFiles, String summaryHash, Answer answer) {
    /** @param dataWarnings those of the warnings that are known before anything is computed */
    record Answer(
            String finding,
            Published.@Nullable Headline headline,
            String tables,
            List<String> dataWarnings,
            List<String> warnings,
            List<String> cautions,
            List<StageCount> stages,
            List<FileRecord> files) {}

    private static final String FILE = "last-run";
    private static final int HASH_DIGITS = 64;
    private static final long LARGEST_FILE = 64 << 20;

    /** A folder of classes changes without a trace, so it vouches only for the process that has loaded it. */
    private static final class ThisProcess {
        static final String ID = UUID.randomUUID().toString();
    }

    static Optional<LastRun> in(Path store, Job job) {
        Path file = store.resolve(FILE);
        try {
            if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || Files.size(file) > LARGEST_FILE) {
                return Optional.empty();
            }
            byte[] bytes = Files.readAllBytes(file);
            int start = Math.min(HASH_DIGITS, bytes.length);
            byte[] content = Arrays.copyOfRange(bytes, start, bytes.length);
            return new String(bytes, 0, start, StandardCharsets.US_ASCII).equals(key(job, content))
                    ? Optional.of(Decoder.decode(content, LastRun.class))
                    : Optional.empty();
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** Only by the holder of the store's lock. A file that a crash has cut short fails its key, so it is not synced. */
    void keepIn(Path store, Job job) {
        byte[] content = Encoder.encode(this);
        byte[] bytes =
                Arrays.copyOf(key(job, content).getBytes(StandardCharsets.US_ASCII), HASH_DIGITS + content.length);
        System.arraycopy(content, 0, bytes, HASH_DIGITS, content.length);
        try {
            Files.deleteIfExists(store.resolve(FILE));
            Files.write(store.resolve(FILE), bytes);
        } catch (IOException unwritable) {
            // The run is recorded, and the next one merely takes longer.
        }
    }

    /** Of the settings, the routes, the code and the file's own content. */
    private static String key(Job job, byte[] content) {
        StringBuilder text = new StringBuilder(Sha256.of(content))
                .append(job.toJson())
                .append(Environment.current().toJson());
        for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
            File code = new File(entry);
            text.append(code.isFile() ? entry + " " + code.length() + " " + code.lastModified() : ThisProcess.ID);
        }
        return Sha256.of(text.toString());
    }
}
