package org.phonarbor.ui.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.feature.Formants;
import org.phonarbor.feature.Spectrogram;
import org.phonarbor.figure.SignalLayout;
import org.phonarbor.figure.SignalStyle;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.study.Lane;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.study.UserTier;

/** What the cursor says: the values of every lane at one moment, and of the lane under the pointer in detail. */
final class Readout {
    private static final String GAP = "    ";

    private Readout() {}

    /** The time, the pitch and the labels. */
    static String moment(SignalPanel panel, SignalStyle style, double seconds) {
        List<String> parts = new ArrayList<>(
                List.of(Messages.get("signal.readout.time", panel.signal().start() + seconds)));
        double pitch = panel.signal()
                .pitch()
                .at(seconds, style.overlay().pitchFloor(), style.overlay().pitchCeiling());
        if (!Double.isNaN(pitch)) {
            parts.add(Messages.get("signal.readout.pitch", pitch));
        }
        panel.markAt(Lane.WORDS, seconds)
                .ifPresent(word -> parts.add(
                        Double.isNaN(word.confidence())
                                ? word.text()
                                : Messages.get("signal.readout.confidence", word.text(), word.confidence())));
        panel.markAt(Lane.STATES, seconds).ifPresent(state -> parts.add(state.triphone() + GAP + state.text()));
        panel.markAt(Lane.PHONES, seconds)
                .filter(phone -> phone.uncertainty() > 0)
                .ifPresent(phone -> parts.add(Messages.get(
                        "signal.readout.uncertainty",
                        phone.text(),
                        panel.signal().start() + phone.start(),
                        phone.uncertainty())));
        return String.join(GAP, parts);
    }

    /** The value at a height in a lane; for a stream, that value first and then the whole vector. */
    static String detail(SignalPanel panel, SignalStyle style, SignalLayout.Spot spot, double seconds) {
        Audio audio = panel.signal().audio();
        List<UserTier> tiers = panel.signal().tiers();
        if (spot.lane() == Lane.TRANSCRIPT && !tiers.isEmpty()) {
            UserTier tier = tiers.get((int) Math.min(tiers.size() - 1.0, (1 - spot.up()) * tiers.size()));
            return tier.marks().stream()
                    .filter(mark -> mark.start() <= seconds && seconds < mark.end())
                    .findFirst()
                    .map(mark -> tier.name() + ": " + mark.text())
                    .orElse("");
        }
        if (seconds >= audio.seconds() || spot.lane().isTier()) {
            return "";
        }
        if (spot.lane() == Lane.WAVEFORM) {
            return Messages.get(
                    "signal.readout.sample", audio.sample((int) (seconds * audio.sampleRate())) / Audio.FULL_SCALE);
        }
        if (spot.lane() == Lane.SPECTROGRAM) {
            double nyquist = audio.sampleRate() / 2.0;
            double hertz = spot.up() * style.overlay().topOf(audio);
            float[] column = new Spectrogram(audio, style.windowMs()).columnAt(seconds);
            int bin = (int) Math.min(
                    column.length - 1, panel.analysis().sourceFrequency(hertz) / nyquist * column.length + 0.5);
            return Messages.get("signal.readout.level", hertz, column[bin])
                    + (style.overlay().formants() ? formantsAt(audio, style, seconds) : "");
        }
        double[] values = panel.valuesAt(spot.lane(), seconds);
        if (values.length == 0) {
            return "";
        }
        int row = (int) Math.min(values.length - 1, spot.up() * values.length);
        String name = panel.trace(spot.lane()).orElseThrow().nameOf(row);
        String labelled = spot.lane() == Lane.FBANK
                ? Messages.get("signal.readout.channel", name, panel.analysis().channelCentres()[row])
                : name;
        return labelled + " = " + Decimals.fixed(values[row], 2) + GAP
                + Arrays.stream(values)
                        .mapToObj(value -> Decimals.fixed(value, 1))
                        .collect(Collectors.joining(" ", "[", "]"));
    }

    private static String formantsAt(Audio audio, SignalStyle style, double seconds) {
        double ceiling = style.overlay().formantCeiling();
        List<Double> found =
                new Formants(audio, seconds, seconds, ceiling).at(seconds).hertz();
        return IntStream.range(0, Math.min(3, found.size()))
                .mapToObj(n -> GAP + Messages.get("signal.readout.formant", n + 1, found.get(n)))
                .collect(Collectors.joining());
    }
}
