package dev.algsig.template;

/** Writes numbers as text, eight digits to a word. Each method may write up to 24 bytes, whatever the length that it returns. */
final class Digits {
    private static final long ONES = 0x0101_0101_0101_0101L;
    private static final long ZEROS = ONES * '0';
    private static final int EIGHT_DIGITS = 100_000_000;

    private Digits() {}

    /** Writes a number with leading zeros up to a width, and returns its length. */
    static int decimal(long number, int width, byte[] to, int at) {
        if (number >= 0 && number < EIGHT_DIGITS && width <= Long.BYTES) {
            return trimmed(decimalDigits((int) number), width, to, at, ZEROS);
        }
        int length = decimal(Long.divideUnsigned(number, EIGHT_DIGITS), Math.max(1, width - Long.BYTES), to, at);
        Bytes.setWord(to, at + length, decimalDigits((int) Long.remainderUnsigned(number, EIGHT_DIGITS)) + ZEROS);
        return length + Long.BYTES;
    }

    /** Returns a byte for each of a number's eight digits, the first lowest. It splits all parts at once, in halves three times. */
    private static long decimalDigits(int number) {
        long fours = (number / 10_000) | (long) (number % 10_000) << 32;
        long hundreds = ((fours * 10_486) >>> 20) & 0x7F_0000_007FL;
        long twos = hundreds | (fours - 100 * hundreds) << 16;
        long tens = ((twos * 103) >>> 10) & 0x000F_000F_000F_000FL;
        return tens | (twos - 10 * tens) << 8;
    }

    /** Does the same in base 16. */
    static int hexadecimal(long number, int width, boolean upper, byte[] to, int at) {
        long low = hexDigits((int) number);
        if (number >>> Integer.SIZE == 0 && width <= Long.BYTES) {
            return trimmed(low, width, to, at, toLetters(low, upper));
        }
        long high = hexDigits((int) (number >>> Integer.SIZE));
        int length = trimmed(high, Math.max(1, width - Long.BYTES), to, at, toLetters(high, upper));
        Bytes.setWord(to, at + length, low + toLetters(low, upper));
        return length + Long.BYTES;
    }

    private static long hexDigits(int number) {
        long spread = Integer.toUnsignedLong(number);
        spread = (spread | spread << 16) & 0x0000_FFFF_0000_FFFFL;
        spread = (spread | spread << 8) & 0x00FF_00FF_00FF_00FFL;
        return Long.reverseBytes((spread | spread << 4) & ONES * 0x0F);
    }

    /** Returns what to add to each digit to make it a character. */
    private static long toLetters(long digits, boolean upper) {
        long aboveNine = (digits + ONES * 6) >>> 4 & ONES;
        return ZEROS + aboveNine * ((upper ? 'A' : 'a') - '0' - 10);
    }

    /** Writes eight digits without those leading zeros that a width does not call for. */
    private static int trimmed(long digits, int width, byte[] to, int at, long toCharacters) {
        int length = Math.clamp(
                Long.BYTES - (Long.numberOfTrailingZeros(digits) >>> 3), Math.clamp(width, 1, Long.BYTES), Long.BYTES);
        Bytes.setWord(to, at, (digits + toCharacters) >>> (Byte.SIZE * (Long.BYTES - length)));
        return length;
    }
}
