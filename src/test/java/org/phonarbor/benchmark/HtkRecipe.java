package org.phonarbor.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.QuestionFile;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.lexicon.Word;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.testing.TestFiles;

/**
 * The default recipe in HTK's tools. Only the tools are timed: not writing their lists, nor turning the sound into WAV.
 */
final class HtkRecipe {
    private static final String BEAM = "-t 250 150 1000";
    private static final Pattern LIKELIHOOD = Pattern.compile("log prob per frame = (\\S+)");

    private final Path folder;
    private final Path tools;
    private final Variant ours;
    private final Timings timings;
    private final List<String> phones;

    /** HTK gets a plain name for each word, whatever its spelling. */
    private final Map<String, String> wordNames = new LinkedHashMap<>();

    private Cost spent = Cost.NONE;
    private Cost total = Cost.NONE;

    HtkRecipe(Path folder, Path tools, Variant ours, Timings timings) {
        this.folder = folder;
        this.tools = tools;
        this.ours = ours;
        this.timings = timings;
        phones = List.copyOf(ours.inputs().lexicon().phones());
        Folders.create(folder);
        List<String> dictionary = new ArrayList<>(List.of("<s> [] sil", "</s> [] sil"));
        for (Word word : ours.inputs().lexicon().words()) {
            String name = "W" + wordNames.size();
            wordNames.put(word.spelling(), name);
            word.pronunciations()
                    .forEach(variant -> Stream.of("sp", "sil")
                            .forEach(pause ->
                                    dictionary.add(name + " " + String.join(" ", variant.phones()) + " " + pause)));
        }
        write("dictionary", dictionary);
        String analysis = HtkConfig.toText(ours.project().analysis());
        write("audio.config", List.of(analysis, "TARGETKIND = MFCC_E_D_Z", "SAVECOMPRESSED = F", "SAVEWITHCRC = F"));
        write("config", List.of("TARGETKIND = MFCC_E_D_N_Z"));
        write("cross.config", List.of("TARGETKIND = MFCC_E_D_N_Z", "FORCECXTEXP = T", "ALLOWXWRDEXP = T"));
    }

    void train() throws IOException, InterruptedException {
        List<CheckedCorpus.Entry> entries = ours.inputs().training();
        extract("train", entries.stream().map(CheckedCorpus.Entry::utterance).toList());
        finish(RecipeBenchmark.FEATURES);
        label(
                "words.mlf",
                entries,
                words -> words.stream()
                        .map(word -> wordNames.get(word.spelling()))
                        .toList());
        label("flat.mlf", entries, words -> Word.firstPronunciations(words, false));
        label("pause.mlf", entries, words -> Word.firstPronunciations(words, true));
        flatStart();
        iterate("flat", "flat.mlf");
        shortPause();
        run("HVite -C config -l * -o SWT -b <s> -a -m " + BEAM
                + " -y lab -H pause -i mono.mlf -I words.mlf -S train.scp dictionary list");
        write(
                "mono.mlf",
                List.of(TextFile.read(folder.resolve("mono.mlf"))
                        .replaceAll("\n(sp|sil)\nsil\n", "\nsil\n")
                        .strip()));
        derive("mono-1", "pause", List.of(), "mono.mlf");
        split("mono", Keys.MONO_MIXTURES, "mono.mlf");
        triphones();
        tie();
        split("tied", Keys.TIED_MIXTURES, "tri.mlf");
        timings.add(RecipeBenchmark.TRAINING, total);
    }

    /** Aligns and decodes other speech with a tied stage, and returns the words heard in each utterance. */
    List<List<String>> use(String stage, List<CheckedCorpus.Entry> test) throws IOException, InterruptedException {
        extract("test", test.stream().map(CheckedCorpus.Entry::utterance).toList());
        label(
                "said.mlf",
                test,
                words -> words.stream()
                        .map(word -> wordNames.get(word.spelling()))
                        .toList());
        write(
                "words",
                Stream.concat(Stream.of("<s>", "</s>"), wordNames.values().stream())
                        .toList());
        run("HBuild -t <s> </s> words loop");
        String search = "HVite -C cross.config -l * -S test.scp -H " + stage;
        timings.add(
                RecipeBenchmark.ALIGNMENT,
                run(search + " -a -m -b <s> -t 400 400 2000 -I said.mlf -i aligned.mlf dictionary list"));
        timings.add(
                RecipeBenchmark.DECODING, run(search + " -t 200 -p -40 -o ST -w loop -i heard.mlf dictionary list"));
        List<String> spellings = List.copyOf(wordNames.keySet());
        Map<String, List<String>> heard = MlfFile.read(folder.resolve("heard.mlf"));
        return IntStream.range(0, test.size())
                .mapToObj(i -> heard.getOrDefault("u" + i, List.of()).stream()
                        .map(name -> spellings.get(Integer.parseInt(name.substring(1))))
                        .toList())
                .toList();
    }

    private void extract(String part, List<Utterance> utterances) throws IOException, InterruptedException {
        List<String> stems = IntStream.range(0, utterances.size())
                .mapToObj(i -> part + "/u" + i)
                .toList();
        for (int i = 0; i < stems.size(); i++) {
            Audio audio = utterances
                    .get(i)
                    .read()
                    .resampled(ours.project().analysis().frames().sampleRate());
            float[] samples = new float[audio.length()];
            audio.copy(0, samples, samples.length);
            TestFiles.wav(folder.resolve(stems.get(i) + ".wav"), samples, audio.sampleRate());
        }
        write(
                "copy.scp",
                stems.stream().map(stem -> stem + ".wav " + stem + ".mfc").toList());
        write(part + ".scp", stems.stream().map(stem -> stem + ".mfc").toList());
        run("HCopy -C audio.config -S copy.scp");
    }

    private void flatStart() throws IOException, InterruptedException {
        int dimension = ours.project().analysis().dimension();
        String ones = dimension + " 1".repeat(dimension);
        String state = " <MEAN> " + ones + " <VARIANCE> " + ones;
        write(
                "proto",
                List.of(
                        "~o <VECSIZE> " + dimension + " <MFCC_E_D_N_Z> ~h \"proto\" <BEGINHMM> <NUMSTATES> 5",
                        "<STATE> 2" + state,
                        "<STATE> 3" + state,
                        "<STATE> 4" + state,
                        "<TRANSP> 5 0 1 0 0 0 0 .6 .4 0 0 0 0 .6 .4 0 0 0 0 .6 .4 0 0 0 0 0 <ENDHMM>"));
        run("HCompV -C config -f 0.01 -m -S train.scp -M train proto");
        String[] parts = TextFile.read(folder.resolve("train/proto")).split("~h \"proto\"", -1);
        List<String> model = new ArrayList<>(List.of(parts[0], TextFile.read(folder.resolve("train/vFloors"))));
        contexts().forEach(phone -> model.add("~h \"" + phone + "\"" + parts[1]));
        write("flat", model);
        write("list", contexts());
    }

    private void shortPause() throws IOException, InterruptedException {
        String flat = TextFile.read(folder.resolve("flat"));
        String silence = flat.substring(flat.indexOf("~h \"sil\""));
        String middle = silence.substring(silence.indexOf("<STATE> 3"), silence.indexOf("<STATE> 4"));
        write(
                "start",
                List.of(
                        flat,
                        "~h \"sp\" <BEGINHMM> <NUMSTATES> 3",
                        middle.replace("<STATE> 3", "<STATE> 2"),
                        "<TRANSP> 3 0 1 0 0 .9 .1 0 0 0 <ENDHMM>"));
        write("list", Stream.concat(contexts().stream(), Stream.of("sp")).toList());
        derive("pause", "start", List.of("AT 1 3 0.3 {sp.transP}", "TI silst {sil.state[3],sp.state[2]}"), "pause.mlf");
    }

    private List<String> contexts() {
        return Stream.concat(phones.stream(), Stream.of("sil")).toList();
    }

    private void triphones() throws IOException, InterruptedException {
        Map<String, List<String>> labels = new LinkedHashMap<>(MlfFile.read(folder.resolve("mono.mlf")));
        labels.replaceAll((id, own) -> Triphone.acrossWords(own, PauseStyle.SIL).stream()
                .map(Triphone::name)
                .toList());
        AtomicFile.writeText(folder.resolve("tri.mlf"), MlfFile.toText(labels));
        List<String> seen =
                labels.values().stream().flatMap(List::stream).distinct().toList();
        write("tri.list", seen);
        edit(
                "tri",
                "mono-1",
                Stream.concat(
                                Stream.of("CL tri.list"),
                                phones.stream().map(phone -> "TI T_%s {(*-%s+*).transP}".formatted(phone, phone)))
                        .toList());
        write("list", seen);
        iterate("tri", "tri.mlf");
    }

    private void tie() throws IOException, InterruptedException {
        List<String> contexts = contexts();
        List<String> all = new ArrayList<>(List.of("sil", "sp"));
        List<String> script = new ArrayList<>(List.of(
                "RO 100 stats", QuestionFile.toText(ours.inputs().questions().questions())));
        for (String phone : phones) {
            contexts.forEach(left -> contexts.forEach(right -> all.add(new Triphone(left, phone, right).name())));
            for (int state = 2; state <= 4; state++) {
                script.add("TB 350 \"%s_%d_\" {(\"*-%s+*\").state[%d]}".formatted(phone, state, phone, state));
            }
        }
        script.addAll(List.of("AU all.list", "CO tied.list"));
        write("all.list", all);
        timings.add(RecipeBenchmark.TYING, edit("tied-1", "tri", script));
        write("list", TextFile.lines(folder.resolve("tied.list")));
        iterate("tied-1", "tri.mlf");
    }

    private void split(String family, Setting<Integer> most, String labels) throws IOException, InterruptedException {
        for (int count = 2; count <= ours.project().settings().get(most); count *= 2) {
            derive(
                    family + "-" + count,
                    family + "-" + count / 2,
                    List.of("MU " + count + " {*.state[2-4].mix}"),
                    labels);
        }
    }

    private void derive(String stage, String parent, List<String> script, String labels)
            throws IOException, InterruptedException {
        edit(stage, parent, script);
        iterate(stage, labels);
    }

    private Cost edit(String stage, String parent, List<String> script) throws IOException, InterruptedException {
        write("edit.hed", script);
        return run("HHEd -H " + parent + " -w " + stage + " edit.hed list");
    }

    private void iterate(String stage, String labels) throws IOException, InterruptedException {
        for (int i = 0; i < ours.project().settings().get(Keys.ITERATIONS); i++) {
            run("HERest -T 1 -C config " + BEAM + " -I " + labels + " -S train.scp -H " + stage + " -s stats list");
        }
        LIKELIHOOD
                .matcher(TextFile.read(folder.resolve(Cost.OUTPUT)))
                .results()
                .forEach(found -> timings.note(stage, Decimals.fixed(Double.parseDouble(found.group(1)), 3)));
        finish(stage);
    }

    private void finish(String step) {
        timings.add(step, spent);
        total = total.then(spent);
        spent = Cost.NONE;
    }

    private Cost run(String command) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        words.set(0, tools.resolve(words.get(0)).toString());
        Cost cost = Cost.of(folder, words);
        spent = spent.then(cost);
        return cost;
    }

    private void label(String name, List<CheckedCorpus.Entry> entries, Function<List<Word>, List<String>> labels) {
        Map<String, List<String>> byId = new LinkedHashMap<>();
        entries.forEach(entry -> byId.put("u" + byId.size(), labels.apply(entry.words())));
        AtomicFile.writeText(folder.resolve(name), MlfFile.toText(byId));
    }

    private void write(String name, List<String> lines) {
        AtomicFile.writeText(folder.resolve(name), String.join("\n", lines) + "\n");
    }
}
