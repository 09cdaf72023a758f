// The twin of NumberNames.java. Each function appends to a buffer and returns the new end.
#include "twin.h"

static const char *const SMALL[] = {
    "zero", "one",    "two",    "three",    "four",     "five",    "six",     "seven",     "eight",    "nine",
    "ten",  "eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen",
};
static const char *const TENS[] = {
    "", "", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety",
};

static char *english(char *end, int n);

static char *rest(char *end, const char *separator, int n) { return n ? english(stpcpy(end, separator), n) : end; }

static char *english(char *end, int n) {
    if (n < 20) return stpcpy(end, SMALL[n]);
    if (n < 100) return rest(stpcpy(end, TENS[n / 10]), "-", n % 10);
    if (n < 1000) return rest(stpcpy(stpcpy(end, SMALL[n / 100]), " hundred"), " and ", n % 100);
    if (n < 1000000) return rest(stpcpy(english(end, n / 1000), " thousand"), " ", n % 1000);
    return rest(stpcpy(english(end, n / 1000000), " million"), " ", n % 1000000);
}

static char *repeat(char *end, const char *piece, int times) {
    while (times-- > 0) end = stpcpy(end, piece);
    return end;
}

static char *roman_digit(char *end, int digit, const char *one, const char *five, const char *ten) {
    if (digit == 9) return stpcpy(stpcpy(end, one), ten);
    if (digit >= 5) return repeat(stpcpy(end, five), one, digit - 5);
    if (digit == 4) return stpcpy(stpcpy(end, one), five);
    return repeat(end, one, digit);
}

static char *roman(char *end, int n) {
    end = repeat(end, "M", n / 1000);
    end = roman_digit(end, n / 100 % 10, "C", "D", "M");
    end = roman_digit(end, n / 10 % 10, "X", "L", "C");
    return roman_digit(end, n % 10, "I", "V", "X");
}

static char *binary(char *end, int n) {
    if (n > 1) end = binary(end, n / 2);
    *end = '0' + n % 2;
    return end + 1;
}

int main(void) {
    int rounds = 100;
    uint32_t checksum = 0;
    int number = 1;
    for (int round = 0; round < rounds; round++) {
        char line[256], longest[256];
        int longest_length = 0;
        for (int i = 0; i < 10000; i++) {
            number = (number * 113 + 7) % 9999991;
            char *end = english(line + sprintf(line, "%d: ", number), number);
            end = roman(stpcpy(end, ", "), number % 4000);
            end = binary(stpcpy(end, ", "), number % 1024);
            int length = end - line;
            checksum = checksum * 31 + length;
            if (length > longest_length) {
                memcpy(longest, line, length);
                longest_length = length;
            }
        }
        printf("%.*s\n", longest_length, longest);
    }
    print_int(checksum);
}
