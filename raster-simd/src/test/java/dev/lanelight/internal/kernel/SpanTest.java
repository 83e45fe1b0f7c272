package dev.lanelight.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpanTest {
    public static void main(String[] arguments) {
        System.out.print(Span.FIRST_WORD);
    }

    /** The headers' sizes are those of HotSpot's object layouts. */
    @ParameterizedTest
    @CsvSource({
        "-XX:-UseCompactObjectHeaders, 16",
        "-XX:+UseCompactObjectHeaders, 12",
        "-XX:ObjectAlignmentInBytes=64, 16"
    })
    void theFirstRegisterStartsACacheLineWhateverTheHeader(String option, int headerBytes) throws IOException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        option,
                        "-Xshare:off",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SpanTest.class.getName())
                .start();
        int firstWord = Integer.parseInt(new String(java.getInputStream().readAllBytes(), StandardCharsets.US_ASCII));
        assertThat(headerBytes + Integer.BYTES * firstWord).isEqualTo(64);
    }
}
