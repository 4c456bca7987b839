package org.icaflow.data.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    @ParameterizedTest
    @ValueSource(strings = {"más", "año", "µV", "sí", "Ruhe ä", "klid ř", "покой", "安静"})
    void utf8IsReadAsItIsHoweverFewItsAccents(String word, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("study.csv"), "file,label\r\na.edf," + word + "\r\n");

        assertThat(TextFiles.read(file)).isEqualTo("file,label\na.edf," + word + "\n");
        assertThat(TextFiles.charsetOf(() -> Files.newInputStream(file))).isEqualTo(StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-16"})
    void otherEncodingsAreDetected(String charset, @TempDir Path folder) throws IOException {
        String text = "file,label\na.edf,détente\nb.edf,arithmétique\n";

        assertThat(TextFiles.read(Files.writeString(folder.resolve("study.csv"), text, Charset.forName(charset))))
                .isEqualTo(text);
    }
}
