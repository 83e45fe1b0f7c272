package dev.lanelight.internal.shaders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.testing.Engine;
import dev.lanelight.internal.testing.Hlsl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The library against rows of bits that g++ computed. */
class ExactFunctionsTest {
    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/vectors"))) {
            return files.sorted().toList();
        }
    }

    static int[][] side(List<String> rows, int side) {
        return Hlsl.transpose(rows.stream()
                .map(row -> Stream.of(row.split(" = ", -1)[side].split(" "))
                        .mapToInt(HexFormat::fromHexDigits)
                        .toArray())
                .toArray(int[][]::new));
    }

    @ParameterizedTest
    @MethodSource("files")
    void matchesToTheBit(Path file) throws IOException {
        List<String> rows = Files.readAllLines(file);
        Program program = Hlsl.parse("#include \"Lanelight.hlsl\"")
                .compile(file.getFileName().toString().replace(".txt", ""));
        for (Engine engine : Engine.values()) {
            int[][] results = engine.device().evaluate(program, new Bindings(), side(rows, 0), rows.size());
            assertThat(Arrays.copyOf(results, results.length - 1))
                    .as("%s", engine)
                    .isDeepEqualTo(side(rows, 1));
        }
    }
}
