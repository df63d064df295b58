package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrameCues;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.PhoneLikeness;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.progress.Progress;

/** Gives each boundary of an alignment a time between frames, and an uncertainty. Each thread needs its own. */
public final class BoundaryPlacer {
    /** A shorter silence between words is as a rule the closure or the glottal stop that opens the next word. */
    private static final double MIN_PAUSE_SECONDS = 0.1;

    /** Up to this length, a pause may still be part of a word. */
    private static final double DOUBTFUL_PAUSE_SECONDS = 0.15;

    private static final double MIN_PHONE_SECONDS = 0.005;

    /** What the posterior cannot know: that people, too, put even a sharp boundary in different places. */
    private static final double MIN_UNCERTAINTY_MS = 7;

    /** Speech fades into a pause, so that its end is a matter of judgement. */
    private static final double FADING_MS = 15;

    /** An unknown word has no phones to tell where it ends. */
    private static final double UNKNOWN_WORD_MS = 60;

    private final AcousticModel model;
    private final Analysis analysis;
    private final BoundaryLattice lattice;
    private final PhoneLikeness likeness;

    /**
     * The start of each phone.
     *
     * @param seconds in rising order; a pause that is given up starts with the next phone
     * @param uncertainties in ms
     */
    @SuppressWarnings("ArrayRecordComponent") // It only hands two results over.
    public record Starts(double[] seconds, double[] uncertainties) {}

    public BoundaryPlacer(AcousticModel model, Analysis analysis, Progress progress) {
        this.model = model;
        this.analysis = analysis;
        lattice = new BoundaryLattice(model, analysis.frames().shiftMs(), progress);
        likeness = new PhoneLikeness(model.hmms().phones());
    }

    /** The starts that Viterbi chose, with their uncertainties. */
    public Starts onPath(Alignment alignment, Features speech) {
        List<Alignment.PhoneSpan> phones = alignment.phones();
        double[] places =
                phones.stream().mapToDouble(Alignment.PhoneSpan::start).toArray();
        return startsOf(phones, lattice.of(phones, speech, cuesOf(speech)), places);
    }

    /** The medians of the posteriors, after what was learnt from the user has changed them. */
    public Starts placed(Alignment alignment, Features speech, String speaker, BoundaryModel learnt) {
        List<Alignment.PhoneSpan> phones = alignment.phones();
        FrameCues cues = cuesOf(speech);
        List<BoundaryPosterior> posteriors = new ArrayList<>(lattice.of(phones, speech, cues));
        SoundMeasures sound = new SoundMeasures(cues);
        for (int k = 1; k < phones.size() && !learnt.isEmpty(); k++) {
            posteriors.set(k, learnt.posteriorOf(siteOf(phones, k, posteriors.get(k), sound, speaker)));
        }
        Starts starts = startsOf(phones, posteriors, inOrder(posteriors, speech.frames()));
        for (int k = 0; k + 1 < phones.size(); k++) {
            if (phones.get(k).isPause()
                    && phones.get(k + 1).isPause()
                    && phones.get(k).word() == phones.get(k + 1).word()) {
                // Two pauses in a row become one.
                starts.seconds[k + 1] = starts.seconds[k];
                starts.uncertainties[k + 1] = starts.uncertainties[k];
            } else if (isBetweenWords(phones, k) && starts.seconds[k + 1] - starts.seconds[k] < MIN_PAUSE_SECONDS) {
                starts.seconds[k + 1] = starts.seconds[k];
            }
        }
        return starts;
    }

    /** The probability that a phone starts with each frame of the speech. */
    public double[] posteriorOf(Alignment alignment, Features speech, int phone) {
        List<BoundaryPosterior> posteriors = lattice.of(alignment.phones(), speech, cuesOf(speech));
        return IntStream.range(0, speech.frames())
                .mapToDouble(posteriors.get(phone)::at)
                .toArray();
    }

    /** The site of the start of each phone but the first, to learn from. */
    public List<BoundarySite> sitesOf(Alignment alignment, Features speech, String speaker) {
        FrameCues cues = cuesOf(speech);
        List<BoundaryPosterior> posteriors = lattice.of(alignment.phones(), speech, cues);
        SoundMeasures sound = new SoundMeasures(cues);
        return IntStream.range(1, posteriors.size())
                .mapToObj(k -> siteOf(alignment.phones(), k, posteriors.get(k), sound, speaker))
                .toList();
    }

    private FrameCues cuesOf(Features speech) {
        return new FrameCues(speech, analysis, model.transforms());
    }

    private BoundarySite siteOf(
            List<Alignment.PhoneSpan> phones, int k, BoundaryPosterior posterior, SoundMeasures sound, String speaker) {
        String kind = phones.get(k - 1).isPause() ? "start" : phones.get(k).isPause() ? "end" : "inside";
        List<String> groups = groupsOf(nameOf(phones.get(k - 1)), nameOf(phones.get(k)), kind, speaker);
        return new BoundarySite(groups, posterior, sound, phones.get(k - 1), phones.get(k));
    }

    private List<String> groupsOf(String left, String right, String kind, String speaker) {
        String before = likeness.mannerOf(left);
        String after = likeness.mannerOf(right);
        String who = BoundaryModel.SPEAKER + String.join(" ", TextFile.fields(speaker));
        return List.of(
                "all",
                "after " + before,
                "before " + after,
                before + " to " + after,
                "after phone " + left,
                "before phone " + right,
                who + " " + kind,
                who + " " + before + " to " + after);
    }

    /** Each posterior is refined by itself, so two medians can come too close or cross. */
    private double[] inOrder(List<BoundaryPosterior> posteriors, int frames) {
        double gap = Math.min(0.5, 1000 * MIN_PHONE_SECONDS / analysis.frames().shiftMs());
        double[] places = new double[posteriors.size()];
        for (int k = 1; k < places.length; k++) {
            places[k] = Math.max(posteriors.get(k).median(), places[k - 1] + gap);
        }
        for (int k = places.length - 1; k > 0; k--) {
            places[k] = Math.min(places[k], (k + 1 < places.length ? places[k + 1] : frames) - gap);
        }
        return places;
    }

    private Starts startsOf(List<Alignment.PhoneSpan> phones, List<BoundaryPosterior> posteriors, double[] places) {
        double[] seconds = new double[places.length];
        double[] uncertainties = new double[places.length];
        // Speech that starts with the recording may hide a silence that is too short for its HMM.
        uncertainties[0] = phones.get(0).isPause() ? 0 : FADING_MS;
        for (int k = 1; k < places.length; k++) {
            seconds[k] = analysis.frames().timeOf(places[k]);
            double spread = posteriors.get(k).spreadAround(places[k])
                    * analysis.frames().shiftMs();
            boolean unknown = phones.get(k - 1).isUnknown() || phones.get(k).isUnknown();
            uncertainties[k] = Math.hypot(
                    spread, unknown ? UNKNOWN_WORD_MS : phones.get(k).isPause() ? FADING_MS : MIN_UNCERTAINTY_MS);
        }
        for (int k = 1; k + 1 < places.length; k++) {
            double length = seconds[k + 1] - seconds[k];
            if (phones.get(k).isPause() && phones.get(k + 1).isPause()) {
                uncertainties[k + 1] = Double.NaN;
            } else if (isBetweenWords(phones, k) && length < DOUBTFUL_PAUSE_SECONDS) {
                uncertainties[k + 1] = Math.hypot(uncertainties[k + 1], 1000 * length / 2);
            }
        }
        return new Starts(seconds, uncertainties);
    }

    private static boolean isBetweenWords(List<Alignment.PhoneSpan> phones, int k) {
        return k > 0
                && phones.get(k).word() < 0
                && !phones.get(k - 1).isPause()
                && !phones.get(k + 1).isPause();
    }

    private static String nameOf(Alignment.PhoneSpan phone) {
        return phone.isPause() ? Phones.SILENCE : phone.triphone().centre();
    }
}
