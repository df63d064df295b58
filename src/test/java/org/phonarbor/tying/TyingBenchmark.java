package org.phonarbor.tying;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.format.htk.QuestionFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.Htk;
import org.phonarbor.testing.RandomTriphones;

/**
 * Times tying at the size of the IPA toolkit, on synthetic statistics, beside HHEd where HTK_BIN is set. Run it with
 * {@code mvn -q -P tying-benchmark test-compile exec:exec}.
 */
public final class TyingBenchmark {
    private static final int RUNS = 5;
    private static final int MOVES = 400;
    private static final double THRESHOLD = 1000;

    private TyingBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        RandomTriphones data = RandomTriphones.make(new Random(1), 40, 5000, 25, 25e6);
        System.out.printf(
                Locale.ROOT,
                "%d triphones, %d states, %d questions%n",
                data.model().hmms().named().size(),
                data.model().states().size(),
                data.questions().size());
        AtomicReference<Forest> grown = new AtomicReference<>();
        for (int threads : new int[] {2, 1}) {
            report(
                    "growing all trees, " + threads + " thread(s)",
                    time(RUNS, run -> grown.set(data.grow(Criterion.GAIN, 100, true, new Workers(threads)))));
        }
        Forest forest = grown.get();
        double[] gains = forest.distinctThresholds();
        // One drag, from the fewest states to the most.
        IntToDoubleFunction threshold =
                move -> gains[gains.length - 1] * Math.pow(gains[1] / gains[gains.length - 1], move / (MOVES - 1.0));
        int[] counts = new int[MOVES];
        report(
                "moving the threshold, with the count after merging",
                time(MOVES, move -> counts[move] = forest.stateCount(threshold.applyAsDouble(move))));
        System.out.printf(
                Locale.ROOT,
                "the drag went from %d to %d states; threshold %.0f gives %d%n",
                counts[0],
                counts[MOVES - 1],
                THRESHOLD,
                forest.stateCount(THRESHOLD));
        if (System.getenv("HTK_BIN") == null) {
            System.out.println("HHEd: skipped, HTK_BIN is not set");
        } else {
            timeHhed(data, forest, Path.of(arguments[0]));
        }
    }

    private static void timeHhed(RandomTriphones data, Forest forest, Path folder)
            throws IOException, InterruptedException {
        AcousticModel model = data.model();
        AtomicFile.write(folder.resolve("untied"), out -> MmfWriter.writeBinary(model, out));
        AtomicFile.writeText(folder.resolve("list"), HmmList.toText(model.hmms()));
        StringBuilder stats = new StringBuilder();
        model.hmms()
                .named()
                .forEach((name, hmm) -> stats.append(String.format(
                        Locale.ROOT,
                        "1 \"%s\" 10 %f %f %f%n",
                        name,
                        data.occupancy()[hmm.state(0)],
                        data.occupancy()[hmm.state(1)],
                        data.occupancy()[hmm.state(2)])));
        AtomicFile.writeText(folder.resolve("stats"), stats);
        StringBuilder script = new StringBuilder("RO 100 stats\n" + QuestionFile.toText(data.questions()));
        forest.trees().stream()
                .map(GrownTree::site)
                .forEach(site -> script.append(String.format(
                        Locale.ROOT,
                        "TB %.0f \"TC_%2$s_%3$d_\" {(\"*-%2$s+*\").state[%3$d]}%n",
                        THRESHOLD,
                        site.phone(),
                        site.position() + 2)));
        AtomicFile.writeText(folder.resolve("tie.hed"), script);
        double[] millis = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            long start = System.nanoTime();
            Htk.run(folder, "HHEd -B -H untied -w tied tie.hed list");
            millis[run] = (System.nanoTime() - start) / 1e6;
        }
        report("one HHEd run, with binary models", millis);
        long made = MmfReader.read(folder.resolve("tied")).states().stream()
                .filter(state -> state.name().startsWith("TC_"))
                .count();
        System.out.println("HHEd made " + made + " states");
    }

    private static double[] time(int runs, IntConsumer work) {
        return IntStream.range(0, runs)
                .mapToDouble(run -> {
                    long start = System.nanoTime();
                    work.accept(run);
                    return (System.nanoTime() - start) / 1e6;
                })
                .toArray();
    }

    private static void report(String what, double[] millis) {
        double[] sorted = Arrays.stream(millis).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "%-52s first %8.1f  median %8.1f  slowest %8.1f ms%n",
                what,
                millis[0],
                sorted[sorted.length / 2],
                sorted[sorted.length - 1]);
    }
}
