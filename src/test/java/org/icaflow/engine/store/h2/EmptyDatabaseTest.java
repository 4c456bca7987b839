package org.icaflow.engine.store.h2;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmptyDatabaseTest {
    @Test
    void onlyAWholeCopyIsUsed(@TempDir Path folder) throws IOException, SQLException {
        Path copy = folder.resolve("copy");
        assertThat(EmptyDatabase.copyIn(copy)).isEmpty();

        EmptyDatabase.keepCopyIn(copy);
        assertThat(EmptyDatabase.copyIn(copy).orElseThrow()).isEqualTo(EmptyDatabase.bytes());

        byte[] whole = Files.readAllBytes(copy);
        for (int length : new int[] {0, 64, whole.length - 1}) {
            Files.write(copy, Arrays.copyOf(whole, length));
            assertThat(EmptyDatabase.copyIn(copy)).isEmpty();
        }
    }
}
