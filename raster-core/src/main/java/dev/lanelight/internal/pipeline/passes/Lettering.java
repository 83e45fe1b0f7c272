package dev.lanelight.internal.pipeline.passes;

import java.util.ArrayList;
import java.util.List;

/** The single-stroke capitals of a caption. They are drawn here so that a picture does not depend on the fonts of a machine. */
final class Lettering {
    static final int HEIGHT = 6;
    static final int ADVANCE = 6;

    record Stroke(int fromX, int fromY, int toX, int toY) {}

    /** Each row has a character and then its lines. A line is a run of points, each with one digit across, to 4, and one up, to 6. */
    private static final List<String> GLYPHS = """
            A 002640 1232
            B 00063645443342413000 0333
            C 4536160501103041
            D 00062644422000
            E 46060040 0333
            F 460600 0333
            G 45361605011030414323
            H 0006 4046 0343
            I 1636 2620 1030
            J 4641301001
            K 0006 4602 1340
            L 060040
            M 0006234640
            N 00064046
            O 100105163645413010
            P 00063645443303
            Q 100105163645413010 2240
            R 00063645443303 2340
            S 453616050413334241301001
            T 0646 2620
            U 060110304146
            V 062046
            W 0610233046
            X 0046 0640
            Y 062346 2320
            Z 06460040
            0 100105163645413010 2323
            1 152620 1030
            2 05163645440040
            3 05163645443323 334241301001
            4 30360242
            5 460604344341301001
            6 36160501103041433404
            7 064610
            8 13040516364544331302011030414233
            9 10304145361605041343
            . 2020
            , 2110
            - 1333
            + 0343 2125
            / 0046
            : 2121 2424
            = 0242 0444
            ( 36242230
            ) 16242210
            _ 0040
            % 0046 0505 4141
            ? 05163645442322 2020
            ' 2625
            """.lines().toList();

    private Lettering() {}

    /** Returns the strokes of a text. A character that has no glyph becomes a question mark. */
    static List<Stroke> of(String text) {
        List<Stroke> strokes = new ArrayList<>();
        for (int i = 0; i < text.length(); i++) {
            int left = ADVANCE * i;
            for (String line : linesOf(Character.toUpperCase(text.charAt(i)))) {
                int[] digits = line.chars().map(digit -> digit - '0').toArray();
                for (int at = 2; at < digits.length; at += 2) {
                    strokes.add(new Stroke(left + digits[at - 2], digits[at - 1], left + digits[at], digits[at + 1]));
                }
            }
        }
        return strokes;
    }

    private static List<String> linesOf(char character) {
        return character == ' '
                ? List.of()
                : GLYPHS.stream()
                        .filter(glyph -> glyph.charAt(0) == character)
                        .findFirst()
                        .map(glyph -> List.of(glyph.substring(2).split(" ", -1)))
                        .orElseGet(() -> linesOf('?'));
    }
}
