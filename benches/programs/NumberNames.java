// String building: spells numbers in English, in Roman numerals and in binary. Most strings are only measured.
class NumberNames {
    public static void main(String[] args) {
        int rounds = 100;
        Speller speller = new Speller();
        speller.init();

        int checksum = 0;
        int number = 1;
        int round = 0;
        while (round < rounds) {
            String longest = "";
            int i = 0;
            while (i < 10000) {
                number = (number * 113 + 7) % 9999991;
                String line = number + ": " + speller.english(number) + ", " + speller.roman(number % 4000)
                    + ", " + speller.binary(number % 1024);
                checksum = checksum * 31 + line.length();
                if (line.length() > longest.length()) {
                    longest = line;
                }
                i = i + 1;
            }
            System.out.println(longest);
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Speller {
    private String[] small = new String[20];
    private String[] tens = new String[10];

    public void init() {
        small[0] = "zero";     small[1] = "one";        small[2] = "two";       small[3] = "three";
        small[4] = "four";     small[5] = "five";       small[6] = "six";       small[7] = "seven";
        small[8] = "eight";    small[9] = "nine";       small[10] = "ten";      small[11] = "eleven";
        small[12] = "twelve";  small[13] = "thirteen";  small[14] = "fourteen"; small[15] = "fifteen";
        small[16] = "sixteen"; small[17] = "seventeen"; small[18] = "eighteen"; small[19] = "nineteen";
        tens[2] = "twenty";    tens[3] = "thirty";      tens[4] = "forty";      tens[5] = "fifty";
        tens[6] = "sixty";     tens[7] = "seventy";     tens[8] = "eighty";     tens[9] = "ninety";
    }

    public String english(int n) {
        if (n < 20) {
            return small[n];
        }
        if (n < 100) {
            return tens[n / 10] + rest("-", n % 10);
        }
        if (n < 1000) {
            return small[n / 100] + " hundred" + rest(" and ", n % 100);
        }
        if (n < 1000000) {
            return english(n / 1000) + " thousand" + rest(" ", n % 1000);
        }
        return english(n / 1000000) + " million" + rest(" ", n % 1000000);
    }

    private String rest(String separator, int n) {
        if (n == 0) {
            return "";
        }
        return separator + english(n);
    }

    public String roman(int n) {
        return repeat("M", n / 1000) + romanDigit(n / 100 % 10, "C", "D", "M")
            + romanDigit(n / 10 % 10, "X", "L", "C") + romanDigit(n % 10, "I", "V", "X");
    }

    private String romanDigit(int digit, String one, String five, String ten) {
        if (digit == 9) {
            return one + ten;
        }
        if (digit >= 5) {
            return five + repeat(one, digit - 5);
        }
        if (digit == 4) {
            return one + five;
        }
        return repeat(one, digit);
    }

    private String repeat(String piece, int times) {
        String result = "";
        while (times > 0) {
            result = result + piece;
            times = times - 1;
        }
        return result;
    }

    public String binary(int n) {
        String digits = "" + n % 2;
        while (n > 1) {
            n = n / 2;
            digits = n % 2 + digits;
        }
        return digits;
    }
}
