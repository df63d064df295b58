package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phonarbor.corpus.Sex;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.Times;
import org.phonarbor.io.XmlFile;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.Text;

/** Transcriber's XML. What a speaker says between two marks of time is an utterance. */
public record TranscriberTranscript() implements TranscriptReader {
    /** Every such file names its document type, which nothing here needs. */
    private static final Pattern DOCTYPE = Pattern.compile("<!DOCTYPE Trans SYSTEM [^\\[<>]*+>");

    @Override
    public boolean recognises(String name) {
        return CorpusNames.extensionOf(name).equals("trs");
    }

    @Override
    public List<String> linkedMedia(Source source) {
        return Stream.of(rootOf(source).getAttribute("audio_filename"))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    @Override
    public Listing read(Source source) {
        Element root = rootOf(source);
        Map<String, String> names = new HashMap<>();
        Map<String, Sex> sexes = new HashMap<>();
        for (Element speaker : XmlFile.descendants(root, "Speaker")) {
            String name = TextFile.composed(speaker.getAttribute("name")).strip();
            names.put(speaker.getAttribute("id"), name);
            Sex.parse(speaker.getAttribute("type"))
                    .filter(sex -> sex != Sex.UNKNOWN)
                    .ifPresent(sex -> sexes.put(name, sex));
        }
        List<Map.Entry<String, TextGrid.Interval>> turns = new ArrayList<>();
        for (Element turn : XmlFile.descendants(root, "Turn")) {
            List<String> ids = TextFile.fields(turn.getAttribute("speaker"));
            addTurn(turn, ids.stream().map(id -> names.getOrDefault(id, id)).toList(), turns);
        }
        return SpeechTiers.listing(source, "transcriber", Tier.bySpeaker(turns)).withSexes(sexes);
    }

    /** Where several speak at once, {@code Who} counts through the turn's speakers. */
    private static void addTurn(Element turn, List<String> speakers, List<Map.Entry<String, TextGrid.Interval>> turns) {
        Map<String, StringBuilder> said = new LinkedHashMap<>();
        double start = timeOf(turn, "startTime");
        int who = 0;
        for (Node part = turn.getFirstChild(); part != null; part = part.getNextSibling()) {
            StringBuilder text = said.computeIfAbsent(
                    who >= 0 && who < speakers.size() ? speakers.get(who) : "", first -> new StringBuilder());
            if (part instanceof Text words) {
                text.append(words.getData());
            } else if (part instanceof Element mark) {
                switch (mark.getTagName()) {
                    case "Sync" -> {
                        flush(said, start, timeOf(mark, "time"), turns);
                        start = timeOf(mark, "time");
                    }
                    case "Who" -> who = (int) timeOf(mark, "nb") - 1;
                    case "Event" ->
                        text.append(
                                takesTime(mark)
                                        ? " &=" + mark.getAttribute("desc").replaceAll("\\s", "_") + " "
                                        : " ");
                    default -> text.append(' ');
                }
            }
        }
        flush(said, start, timeOf(turn, "endTime"), turns);
    }

    /** Other events say something about the words beside them. */
    private static boolean takesTime(Element event) {
        return event.getAttribute("type").matches("|noise")
                && event.getAttribute("extent").matches("|instantaneous");
    }

    private static void flush(
            Map<String, StringBuilder> said,
            double start,
            double end,
            List<Map.Entry<String, TextGrid.Interval>> turns) {
        said.forEach((speaker, text) -> {
            if (!text.toString().isBlank()) {
                turns.add(Map.entry(
                        speaker,
                        new TextGrid.Interval(start, end, TextFile.spaced(TextFile.composed(text.toString())))));
            }
        });
        said.clear();
    }

    private static double timeOf(Element element, String attribute) {
        return Times.parse(element.getAttribute(attribute).strip()).orElse(Double.NaN);
    }

    private static Element rootOf(Source source) {
        String text = DOCTYPE.matcher(XmlFile.textOf(source.file(), source.encoding()))
                .replaceFirst("");
        return XmlFile.parse(text, source.file()).getDocumentElement();
    }
}
