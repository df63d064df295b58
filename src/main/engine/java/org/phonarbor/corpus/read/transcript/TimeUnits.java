package org.phonarbor.corpus.read.transcript;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Tells the unit of a file's times by the length of its recording. */
final class TimeUnits {
    private static final double HTK_SECONDS = 1e-7;
    private static final double SLACK = 1.02;

    /** Times that reach less far into the recording than this share of it are not in the unit that was tried. */
    private static final double MIN_SHARE = 0.02;

    private TimeUnits() {}

    static boolean fits(double time, double seconds) {
        return time <= SLACK * seconds + 0.05;
    }

    /** The seconds in one unit of whole numbers, which may count seconds, milliseconds, samples or HTK's 100 ns. */
    static OptionalDouble ofWhole(double last, TranscriptReader.Source source) {
        if (last <= source.seconds() + 1) {
            return OptionalDouble.of(1);
        }
        return DoubleStream.of(1e-3, 1.0 / source.target().recording().info().sampleRate(), HTK_SECONDS)
                .filter(unit -> fits(unit * last, source.seconds()) && unit * last >= MIN_SHARE * source.seconds())
                .findFirst();
    }

    /** A time in seconds. A label file counts whole frames, and so may end a little after its recording. */
    static double seconds(double time, double unit, TranscriptReader.Source source) {
        return unit == 1 ? time : Math.min(source.seconds(), unit * time);
    }
}
