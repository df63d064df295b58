package org.phonarbor.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.phonarbor.message.Problem;
import org.w3c.dom.Node;

/** The text of a Word document, with tracked changes accepted, and without comments, headers and footnotes. */
public final class WordDocument {
    private WordDocument() {}

    /** A line for each paragraph, and for each row of a table, with tabs between its cells. */
    public static List<String> linesOf(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry body = zip.stream()
                    .filter(part -> part.getName().matches("word/document\\d?\\.xml"))
                    .findFirst()
                    .orElseThrow(IOException::new);
            StringBuilder text = new StringBuilder();
            append(XmlFile.parse(ZipFolder.textOf(zip, body, file), file), false, text);
            return TextFile.composed(text.toString()).lines().toList();
        } catch (IOException | IllegalArgumentException damaged) {
            throw Problem.of("io.badDocument").in(file).toException();
        }
    }

    private static void append(Node parent, boolean inCell, StringBuilder text) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            String name = node.getNodeName().substring(node.getNodeName().indexOf(':') + 1);
            switch (name) {
                case "t" -> text.append(node.getTextContent());
                case "tab" -> text.append(inCell ? ' ' : '\t');
                case "br", "cr" -> text.append(inCell ? ' ' : '\n');
                case "noBreakHyphen" -> text.append('-');
                case "pPr", "del", "moveFrom", "Fallback", "rt" -> {
                    // These hold tab stops, removed text, a second copy of a text box, and ruby.
                }
                default -> {
                    append(node, inCell || name.equals("tc"), text);
                    boolean endsLine = name.equals("p") || name.equals("tr");
                    text.append(name.equals("tc") ? "\t" : !endsLine ? "" : inCell ? " " : "\n");
                }
            }
        }
    }
}
