package org.icaflow.app.cli.support;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Locale;

/**
 * A stream on which text from files cannot steer the terminal. Control characters other than line ends and tabs are
 * shown as JSON escapes them, so that output with --json stays valid.
 */
public final class Terminal extends PrintWriter {
    private final PrintWriter raw;

    public Terminal(PrintWriter raw) {
        super(new Escaping(raw), true);
        this.raw = raw;
    }

    /** Puts text in place of the line that the cursor is on; an empty text clears it. */
    public static void redraw(PrintWriter stream, String line) {
        PrintWriter unguarded = stream instanceof Terminal terminal ? terminal.raw : stream;
        unguarded.print('\r');
        stream.print(line);
        unguarded.print("\033[K");
        stream.flush();
    }

    @Override
    public boolean checkError() {
        return raw.checkError();
    }

    private static final class Escaping extends Writer {
        private final PrintWriter raw;

        Escaping(PrintWriter raw) {
            this.raw = raw;
        }

        @Override
        public void write(char[] text, int from, int length) {
            StringBuilder shown = new StringBuilder(length);
            for (int i = from; i < from + length; i++) {
                boolean endsLine = text[i] == '\r' && i + 1 < from + length && text[i + 1] == '\n';
                if (steers(text[i]) && !endsLine) {
                    shown.append(String.format(Locale.ROOT, "\\u%04x", (int) text[i]));
                } else {
                    shown.append(text[i]);
                }
            }
            raw.append(shown);
        }

        /** Also the marks that reverse the direction of the text after them. */
        private static boolean steers(char letter) {
            return (Character.isISOControl(letter) && letter != '\n' && letter != '\t')
                    || (letter >= 0x202A && letter <= 0x202E)
                    || (letter >= 0x2066 && letter <= 0x2069);
        }

        @Override
        public void flush() {
            raw.flush();
        }

        @Override
        public void close() {
            raw.close();
        }
    }
}
