package org.phonarbor.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Locale;

/** Writes a letter that the console lacks as its code, since a question mark would pass for X-SAMPA's glottal stop. */
final class ConsoleWriter extends Writer {
    private final Writer out;
    private final CharsetEncoder encoder;

    ConsoleWriter(OutputStream stream, Charset charset) {
        out = new OutputStreamWriter(stream, charset);
        encoder = charset.newEncoder();
    }

    @Override
    public void write(char[] letters, int offset, int length) throws IOException {
        for (int letter : new String(letters, offset, length).codePoints().toArray()) {
            String text = Character.toString(letter);
            out.write(encoder.canEncode(text) ? text : String.format(Locale.ROOT, "<U+%04X>", letter));
        }
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
