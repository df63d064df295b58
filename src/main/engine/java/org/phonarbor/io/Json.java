package org.phonarbor.io;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** Reads JSON as a tree. */
public final class Json {
    private Json() {}

    public static JsonNode read(Path file, @Nullable Charset encoding) {
        String text = TextFile.asWritten(file, encoding);
        if (text.chars().filter(c -> c == ',').count() > Limits.xmlNodes()) {
            throw Problem.of("io.tooManyTags", Limits.xmlNodes()).in(file).toException();
        }
        try {
            return JsonMapper.builder()
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .build()
                    .readTree(text);
        } catch (JsonProcessingException malformed) {
            throw faultOf(malformed, Problem.of("io.badJson"), file);
        }
    }

    /** A problem at the line where Jackson stopped, unless the file only passed its limit of depth. */
    static InputException faultOf(JsonProcessingException malformed, Problem problem, Path file) {
        if (malformed instanceof StreamConstraintsException) {
            return Problem.of("io.tooDeep", StreamReadConstraints.DEFAULT_MAX_DEPTH)
                    .in(file)
                    .toException();
        }
        JsonLocation place = malformed.getLocation();
        return problem.at(file, place == null ? 0 : Math.max(0, place.getLineNr()))
                .toException();
    }
}
