package org.phonarbor.figure;

import java.util.List;
import org.jfree.chart.JFreeChart;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.speaker.SpeakerFactors;
import org.phonarbor.study.AdaptationPlots;

/** The warp factors of all speakers by sex, with one speaker marked. */
public record FactorsFigure(SpeakerFactors factors, String chosen) implements ChartFigure {
    @Override
    public JFreeChart chart(Palette palette) {
        return new PlotFigure(AdaptationPlots.factors(factors, chosen)).chart(palette);
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "speaker,sex,utterances,factor",
                factors.speakers().stream()
                        .map(speaker -> List.of(
                                speaker.name(),
                                Messages.idOf(speaker.sex()),
                                speaker.utterances(),
                                speaker.estimate().factor())));
    }
}
