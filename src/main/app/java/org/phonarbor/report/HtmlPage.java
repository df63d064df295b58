package org.phonarbor.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.FigureFormat;
import org.phonarbor.plot.Palette;

/** A page that needs no other file. All text is escaped. */
final class HtmlPage {
    private static final String STYLE = """
            body { font: 16px/1.55 system-ui, sans-serif; color: #24292f; max-width: 56em; margin: 2em auto; padding: 0 1em; }
            h2 { border-bottom: 1px solid #d8dee4; margin-top: 1.8em; }
            table { border-collapse: collapse; font-size: 14px; margin: 1em 0; }
            th, td { border-bottom: 1px solid #d8dee4; padding: 3px 14px 3px 0; text-align: left; vertical-align: top; }
            .number { text-align: right; font-variant-numeric: tabular-nums; }
            figure { margin: 1.5em 0; break-inside: avoid; }
            figcaption { color: #57606a; font-size: 14px; }
            img { max-width: 100%; }
            """;

    private final StringBuilder html = new StringBuilder();
    private int figures;

    HtmlPage(String title) {
        html.append("<!DOCTYPE html>\n<html lang=\"")
                .append(Messages.language().tag())
                .append("\">\n<head>\n<meta charset=\"utf-8\"/>\n")
                .append("<meta name=\"viewport\" content=\"width=device-width\"/>\n")
                .append(element("title", title))
                .append("<style>\n" + STYLE + "</style>\n</head>\n<body>\n")
                .append(element("h1", title));
    }

    void heading(String text) {
        html.append(element("h2", text));
    }

    void paragraph(String text) {
        html.append(element("p", text));
    }

    void numbered(List<String> items) {
        html.append(
                items.stream().map(item -> element("li", item)).collect(Collectors.joining("", "<ol>\n", "</ol>\n")));
    }

    /** A table without rows is left out. */
    void table(List<String> columns, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        List<String> classes = IntStream.range(0, columns.size())
                .mapToObj(column -> holdsNumbers(rows, column) ? " class=\"number\"" : "")
                .toList();
        html.append("<table>\n").append(row("th", columns, classes));
        rows.forEach(cells -> html.append(row("td", cells, classes)));
        html.append("</table>\n");
    }

    /** Empty cells and dashes count as numbers. */
    private static boolean holdsNumbers(List<List<String>> rows, int column) {
        return rows.stream()
                .map(cells -> cells.get(column))
                .allMatch(cell -> Decimals.parse(cell).isPresent() || cell.matches("[-–]?"));
    }

    private static String row(String tag, List<String> cells, List<String> classes) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> "<" + tag + classes.get(i) + ">" + escaped(cells.get(i)) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    void figure(Figure figure, String caption) {
        ByteArrayOutputStream svg = new ByteArrayOutputStream();
        try {
            FigureFormat.SVG.write(figure, figure.preferredSize(), Palette.LIGHT, svg);
        } catch (IOException unexpected) {
            throw new UncheckedIOException(unexpected);
        }
        html.append("<figure><img alt=\"")
                .append(escaped(caption))
                .append("\" src=\"data:image/svg+xml;base64,")
                .append(Base64.getEncoder().encodeToString(svg.toByteArray()))
                .append("\"/>\n")
                .append(element("figcaption", Messages.get("report.figureNumber", ++figures, caption)))
                .append("</figure>\n");
    }

    String finish() {
        return html + "</body>\n</html>\n";
    }

    private static String element(String name, String text) {
        return "<" + name + ">" + escaped(text) + "</" + name + ">\n";
    }

    private static String escaped(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }
}
