package org.icaflow.app.cli.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class TerminalTest {
    private final StringWriter shown = new StringWriter();
    private final Terminal terminal = new Terminal(new PrintWriter(shown));

    @Test
    void controlCharactersAreEscapedButLineEndsAndTabsPass() {
        terminal.print("re\033[31mst\007\233\rx\té\r\n" + (char) 0x202E + "\n");
        assertThat(shown).hasToString("re\\u001b[31mst\\u0007\\u009b\\u000dx\té\r\n\\u202e\n");
    }

    @Test
    void aRedrawnLineIsEscapedBetweenItsOwnCodes() {
        Terminal.redraw(terminal, "a\033b");
        assertThat(shown).hasToString("\ra\\u001bb\033[K");
    }
}
