package dev.lanelight.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.image.IesProfile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IesProfileTest {
    @TempDir
    Path folder;

    private IesProfile read(String afterTilt) throws IOException {
        return IesProfile.read(Files.writeString(
                folder.resolve("a.ies"),
                "IESNA:LM-63-2002\n[MANUFAC] Lümen\nTILT=NONE\n" + afterTilt.replace('/', '\n'),
                StandardCharsets.ISO_8859_1));
    }

    private static double candela(IesProfile profile, double polar, double turn) {
        return profile.peakCandela()
                * Float.intBitsToFloat(
                        profile.table().words[profile.table().index(0, (int) (polar * 4), (int) (turn / 2.5), 0)]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 0 90   | 0          | 8 4               | 45 | 200 | 6
            1 | 0 90   | 0          | 8 4               | 91 | 0   | 0
            1 | 90 180 | 0          | 8 4               | 45 | 0   | 0
            1 | 0 90   | 0 90       | 8 4 8 2           | 90 | 315 | 3
            1 | 0 90   | 0 90       | 8 4 8 2           | 90 | 180 | 4
            1 | 0 90   | 0 90 180   | 8 4 8 2 8 1       | 90 | 225 | 1.5
            1 | 0 90   | 90 180 270 | 8 4 8 2 8 1       | 90 | 0   | 2
            1 | 0 90   | 0 120 240  | 8 4 8 2 8 1       | 90 | 300 | 2.5
            2 | -90 90 | 0 90       | 0 8 0 0           | 45 | 0   | 6
            2 | -90 90 | 0 90       | 0 8 0 0           | 45 | 90  | 2
            3 | -90 90 | -90 0 90   | 0 0 0 8 4 4       | 45 | 270 | 4
            """)
    void eachTypeAndSymmetryFillsTheSphere(
            int type, String vertical, String horizontal, String values, double polar, double turn, double wanted)
            throws IOException {
        IesProfile profile = read("1 -1 1 2 " + horizontal.split(" ", -1).length + " " + type + " 2 0 0 0/1 1 9/"
                + vertical + "/" + horizontal + "/" + values);
        assertThat(candela(profile, polar, turn)).isCloseTo(wanted, within(1e-5));
    }

    @Test
    void anEvenSphereHasFourPiLumensToTheCandela() throws IOException {
        assertThat(read("1 -1 3 2 1 1 2 0 0 0 1 1 9 0 180 0 2 2").lumens()).isCloseTo(24 * Math.PI, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 -1 1 2 1 1 2 0 0 0/1 1 9/0 90/0/8      | a.ies: the file ends before a candela value
            1 -1 1 2 1 1 2 0 0 0/1 1 9/0 ninety      | a.ies:6: expected a vertical angle, found 'ninety'
            1 -1 1 2 1 1 2 0 0 0/1 1 9/90 0/0/8 4    | a.ies:6: the angles must rise
            1 -1 1 2000000000 1                      | a.ies:4: the number of vertical angles must be
            1 -1 1 2 1 1 2 0 0 0/1 1 9/0 90/0/0 0    | gives no light
            """)
    void faultsNameTheirLine(String text, String phrase) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(LanelightException.class)
                .hasMessageContaining(phrase);
    }
}
