package dev.lanelight.internal.ir;

/** The ways in which an atomic operation changes a word. */
public enum AtomicUpdate {
    ADD,
    AND,
    OR,
    XOR,
    MIN,
    MAX,
    UNSIGNED_MIN,
    UNSIGNED_MAX,
    EXCHANGE,
    COMPARE_EXCHANGE;

    public int apply(int word, int value, int comparand) {
        return switch (this) {
            case ADD -> word + value;
            case AND -> word & value;
            case OR -> word | value;
            case XOR -> word ^ value;
            case MIN -> Math.min(word, value);
            case MAX -> Math.max(word, value);
            case UNSIGNED_MIN -> Integer.compareUnsigned(word, value) < 0 ? word : value;
            case UNSIGNED_MAX -> Integer.compareUnsigned(word, value) > 0 ? word : value;
            case EXCHANGE -> value;
            case COMPARE_EXCHANGE -> word == comparand ? value : word;
        };
    }

    /** Returns whether several such updates leave the same word in any order. */
    public boolean commutes() {
        return this != EXCHANGE && this != COMPARE_EXCHANGE;
    }
}
