package org.phonarbor.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes one conversation in each timed format, as that format's own documentation shows it. */
public final class TimedTexts {
    public static final List<String> FORMATS =
            List.of("TextGrid", "eaf", "srt", "vtt", "cha", "txt", "csv", "xlsx", "json", "trs", "docx");

    private TimedTexts() {}

    /** Times are in milliseconds. */
    public record Turn(String speaker, int start, int end, String text) {}

    public static Path write(Path stem, String format, List<Turn> turns, double seconds) {
        Path file = stem.resolveSibling(stem.getFileName() + "." + format);
        if (format.equals("docx")) {
            return TestFiles.bytes(
                    file,
                    document("<w:tbl>"
                            + each(
                                    turns,
                                    turn -> "<w:tr>"
                                            + each(
                                                    List.of(
                                                            clock(turn.start),
                                                            clock(turn.end),
                                                            turn.speaker,
                                                            turn.text),
                                                    cell -> "<w:tc><w:p><w:r><w:t>" + cell
                                                            + "</w:t></w:r></w:p></w:tc>")
                                            + "</w:tr>")
                            + "</w:tbl>"));
        }
        if (format.equals("xlsx")) {
            return TestFiles.bytes(
                    file,
                    workbook(Stream.concat(
                                    Stream.of(List.<Object>of("Speaker", "Start", "End", "Text")),
                                    turns.stream()
                                            .map(turn -> List.<Object>of(
                                                    turn.speaker, turn.start / 1000.0, turn.end / 1000.0, turn.text)))
                            .toList()));
        }
        return TestFiles.text(file, textOf(stem, format, turns, seconds));
    }

    private static String textOf(Path stem, String format, List<Turn> turns, double seconds) {
        return switch (format) {
            case "TextGrid" -> grid(0, seconds, turns);
            case "eaf" -> elan(stem.getFileName() + ".wav", turns);
            case "srt" ->
                each(
                        turns,
                        turn -> (turns.indexOf(turn) + 1) + "\n"
                                + clock(turn.start).replace('.', ',') + " --> "
                                + clock(turn.end).replace('.', ',') + "\n" + turn.speaker + ": <i>" + turn.text
                                + "</i>\n\n");
            case "vtt" ->
                "WEBVTT\n\nNOTE a remark\n\n"
                        + each(
                                turns,
                                turn -> clock(turn.start) + " --> " + clock(turn.end) + " align:start\n<v "
                                        + turn.speaker + ">" + turn.text + "\n\n");
            case "cha" -> chat(turns);
            case "json" ->
                turns.stream()
                        .map(turn -> "{\"start\": " + turn.start / 1000.0 + ", \"end\": " + turn.end / 1000.0
                                + ", \"text\": \" " + turn.text.replace("\\", "\\\\") + "\", \"speaker\": \""
                                + turn.speaker + "\"}")
                        .collect(Collectors.joining(",\n", "{\"segments\": [\n", "]}\n"));
            case "trs" -> transcriber(turns);
            case "txt" ->
                each(
                        turns,
                        turn -> String.join(
                                        "\t",
                                        codeOf(turn.speaker),
                                        turn.speaker,
                                        "" + turn.start / 1000.0,
                                        "" + turn.end / 1000.0,
                                        turn.text)
                                + "\n");
            default ->
                "speaker,start,end,text\n"
                        + each(
                                turns,
                                turn -> String.join(
                                                ",",
                                                turn.speaker,
                                                clock(turn.start).substring(3),
                                                clock(turn.end).substring(3),
                                                turn.text)
                                        + "\n");
        };
    }

    /** A short TextGrid with a tier for each speaker. The turns count from {@code from}. */
    public static String grid(double from, double seconds, List<Turn> turns) {
        StringBuilder grid = new StringBuilder("File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n");
        grid.append(from + "\n" + (from + seconds) + "\n<exists>\n"
                + speakersOf(turns).size() + "\n");
        for (String speaker : speakersOf(turns)) {
            List<String> intervals = new ArrayList<>();
            double at = from;
            for (Turn turn :
                    turns.stream().filter(each -> each.speaker.equals(speaker)).toList()) {
                if (from + turn.start / 1000.0 > at) {
                    intervals.add(at + "\n" + (from + turn.start / 1000.0) + "\n\"\"\n");
                }
                at = from + turn.end / 1000.0;
                intervals.add((from + turn.start / 1000.0) + "\n" + at + "\n\"" + turn.text + "\"\n");
            }
            if (at < from + seconds) {
                intervals.add(at + "\n" + (from + seconds) + "\n\"\"\n");
            }
            grid.append("\"IntervalTier\"\n\"" + speaker + "\"\n" + from + "\n" + (from + seconds) + "\n"
                    + intervals.size() + "\n" + String.join("", intervals));
        }
        return grid.toString();
    }

    /** The smallest workbook that ECMA-376 allows: no styles, and no cell references. */
    public static byte[] workbook(List<List<Object>> rows) {
        return workbook(
                each(
                        rows,
                        row -> "<row>"
                                + each(
                                        row,
                                        cell -> cell instanceof Number
                                                ? "<c><v>" + cell + "</v></c>"
                                                : "<c t=\"inlineStr\"><is><t>" + cell + "</t></is></c>")
                                + "</row>"),
                Map.of());
    }

    /** @param parts further parts, by their type: {@code styles} or {@code sharedStrings} */
    public static byte[] workbook(String rows, Map<String, String> parts) {
        String standard = "http://schemas.openxmlformats.org/";
        String main = " xmlns=\"" + standard + "spreadsheetml/2006/main\"";
        String links = standard + "officeDocument/2006/relationships";
        BinaryOperator<String> link = (type, target) ->
                "<Relationships xmlns=\"" + standard + "package/2006/relationships\"><Relationship Id=\"r1\" Type=\""
                        + links + "/" + type + "\" Target=\"" + target + "\"/></Relationships>";
        BinaryOperator<String> type = (name, kind) -> "<Override PartName=\"/xl/" + name
                + ".xml\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml." + kind
                + "+xml\"/>";
        Map<String, String> files = new TreeMap<>(Map.of(
                "[Content_Types].xml",
                        "<Types xmlns=\"" + standard + "package/2006/content-types\">"
                                + type.apply("workbook", "sheet.main") + type.apply("worksheets/sheet1", "worksheet")
                                + each(parts.keySet(), name -> type.apply(name, name)) + "</Types>",
                "_rels/.rels", link.apply("officeDocument", "xl/workbook.xml"),
                "xl/_rels/workbook.xml.rels", link.apply("worksheet", "worksheets/sheet1.xml"),
                "xl/workbook.xml",
                        "<workbook" + main + " xmlns:r=\"" + links
                                + "\"><sheets><sheet name=\"A\" sheetId=\"1\" r:id=\"r1\"/></sheets></workbook>",
                "xl/worksheets/sheet1.xml", "<worksheet" + main + "><sheetData>" + rows + "</sheetData></worksheet>"));
        parts.forEach((name, xml) -> files.put("xl/" + name + ".xml", xml));
        return zipped(files);
    }

    /** The main part of a Word document, around some paragraphs. */
    public static byte[] document(String body) {
        return zipped(Map.of(
                "word/document.xml",
                "<w:document xmlns:w=\"http://schemas.openxmlformats.org/wordprocessingml/2006/main\"><w:body>" + body
                        + "</w:body></w:document>"));
    }

    private static String transcriber(List<Turn> turns) {
        List<String> speakers = speakersOf(turns);
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!DOCTYPE Trans SYSTEM \"trans-14.dtd\">\n<Trans><Speakers>\n"
                + each(speakers, name -> "<Speaker id=\"spk" + speakers.indexOf(name) + "\" name=\"" + name + "\"/>\n")
                + "</Speakers><Episode><Section>\n"
                + each(
                        turns,
                        turn -> "<Turn speaker=\"spk" + speakers.indexOf(turn.speaker) + "\" startTime=\""
                                + turn.start / 1000.0 + "\" endTime=\"" + turn.end / 1000.0 + "\">\n<Sync time=\""
                                + turn.start / 1000.0 + "\"/>\n" + turn.text + "\n</Turn>\n")
                + "</Section></Episode></Trans>\n";
    }

    private static byte[] zipped(Map<String, String> files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : files.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /** Each speaker has a tier of speech, and a translation that depends on it. */
    private static String elan(String sound, List<Turn> turns) {
        String slots = IntStream.range(0, turns.size())
                .mapToObj(n -> "<TIME_SLOT TIME_SLOT_ID=\"ts" + (2 * n + 1) + "\" TIME_VALUE=\"" + turns.get(n).start
                        + "\"/>\n<TIME_SLOT TIME_SLOT_ID=\"ts" + (2 * n + 2) + "\" TIME_VALUE=\"" + turns.get(n).end
                        + "\"/>\n")
                .collect(Collectors.joining());
        String tiers = each(speakersOf(turns), speaker -> {
            List<Integer> own = IntStream.range(0, turns.size())
                    .filter(n -> turns.get(n).speaker.equals(speaker))
                    .boxed()
                    .toList();
            return "<TIER LINGUISTIC_TYPE_REF=\"speech\" PARTICIPANT=\"" + speaker + "\" TIER_ID=\"tx@" + speaker
                    + "\">\n"
                    + each(
                            own,
                            n -> "<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID=\"a" + (2 * n + 1)
                                    + "\" TIME_SLOT_REF1=\"ts" + (2 * n + 1) + "\" TIME_SLOT_REF2=\"ts" + (2 * n + 2)
                                    + "\"><ANNOTATION_VALUE>" + turns.get(n).text
                                    + "</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>\n")
                    + "</TIER>\n<TIER LINGUISTIC_TYPE_REF=\"free\" PARENT_REF=\"tx@" + speaker + "\" TIER_ID=\"ft@"
                    + speaker + "\">\n"
                    + each(
                            own,
                            n -> "<ANNOTATION><REF_ANNOTATION ANNOTATION_ID=\"a" + (2 * n + 2) + "\" ANNOTATION_REF=\"a"
                                    + (2 * n + 1)
                                    + "\"><ANNOTATION_VALUE>fish &amp; chips</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>\n")
                    + "</TIER>\n";
        });
        return """
            <?xml version="1.0" encoding="UTF-8"?>
            <ANNOTATION_DOCUMENT AUTHOR="" DATE="2020-01-01T00:00:00Z" FORMAT="3.0" VERSION="3.0">
            <HEADER MEDIA_FILE="" TIME_UNITS="milliseconds">
            <MEDIA_DESCRIPTOR MEDIA_URL="file:///C:/field/%s" MIME_TYPE="audio/x-wav"/>
            </HEADER>
            <TIME_ORDER>
            %s</TIME_ORDER>
            %s<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="speech" TIME_ALIGNABLE="true"/>
            <LINGUISTIC_TYPE CONSTRAINTS="Symbolic_Association" LINGUISTIC_TYPE_ID="free" TIME_ALIGNABLE="false"/>
            <CONSTRAINT STEREOTYPE="Symbolic_Association"/>
            </ANNOTATION_DOCUMENT>
            """.formatted(sound, slots, tiers);
    }

    private static String chat(List<Turn> turns) {
        return "@UTF8\n@Begin\n@Participants:\t"
                + speakersOf(turns).stream()
                        .map(name -> codeOf(name) + " " + name.replace(' ', '_') + " Adult")
                        .collect(Collectors.joining(", "))
                + "\n"
                + each(
                        turns,
                        turn -> "*" + codeOf(turn.speaker) + ":\t" + turn.text + " . \u0015" + turn.start + "_"
                                + turn.end + "\u0015\n%com:\ta remark\n")
                + "@End\n";
    }

    private static String codeOf(String speaker) {
        return speaker.substring(0, 3).toUpperCase(Locale.ROOT);
    }

    private static List<String> speakersOf(List<Turn> turns) {
        return turns.stream().map(Turn::speaker).distinct().toList();
    }

    private static String clock(int time) {
        return String.format(Locale.ROOT, "00:%02d:%02d.%03d", time / 60_000, time / 1000 % 60, time % 1000);
    }

    private static <T> String each(Collection<T> items, Function<T, String> text) {
        return items.stream().map(text).collect(Collectors.joining());
    }
}
