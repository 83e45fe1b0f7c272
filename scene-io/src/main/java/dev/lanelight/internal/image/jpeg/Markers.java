package dev.lanelight.internal.image.jpeg;

/** The bytes that follow 0xff to start each kind of segment (table B.1). */
final class Markers {
    static final int SEQUENTIAL_FRAME = 0xc0;
    static final int PROGRESSIVE_FRAME = 0xc2;
    static final int HUFFMAN_TABLES = 0xc4;
    static final int FIRST_RESTART = 0xd0;
    static final int END_OF_IMAGE = 0xd9;
    static final int START_OF_SCAN = 0xda;
    static final int RESTART_INTERVAL = 0xdd;
    static final int APP2 = 0xe2;
    static final int APP15 = 0xef;

    private Markers() {}
}
