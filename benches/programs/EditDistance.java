// Dynamic programming on a full int[][] table: the Levenshtein distance between strands of DNA and their mutants.
class EditDistance {
    public static void main(String[] args) {
        int rounds = 450;
        Laboratory lab = new Laboratory();
        Aligner aligner = new Aligner();
        aligner.reserve(1200);

        int checksum = 0;
        int round = 0;
        while (round < rounds) {
            int[] original = lab.strand(1000 + round % 200);
            int[] mutant = lab.mutate(original, 1100);
            checksum = checksum * 31 + aligner.distance(original, mutant);
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Aligner {
    // table[i][j] is the distance between the first i bases of one strand and the first j of the other.
    int[][] table;

    void reserve(int longest) {
        table = new int[longest + 1][longest + 1];
    }

    int min(int a, int b) {
        if (a < b) {
            return a;
        }
        return b;
    }

    int distance(int[] a, int[] b) {
        int j = 0;
        while (j <= b.length) {
            table[0][j] = j;
            j = j + 1;
        }
        int i = 1;
        while (i <= a.length) {
            table[i][0] = i;
            j = 1;
            while (j <= b.length) {
                int cost = 1;
                if (a[i - 1] == b[j - 1]) {
                    cost = 0;
                }
                int insertOrDelete = min(table[i - 1][j], table[i][j - 1]) + 1;
                table[i][j] = min(insertOrDelete, table[i - 1][j - 1] + cost);
                j = j + 1;
            }
            i = i + 1;
        }
        return table[a.length][b.length];
    }
}

class Laboratory {
    int seed = 7;

    int random(int bound) {
        seed = seed * 214013 + 2531011;
        return (seed / 65536 + 32768) % bound;
    }

    int[] strand(int length) {
        int[] bases = new int[length];
        int i = 0;
        while (i < length) {
            bases[i] = random(4);
            i = i + 1;
        }
        return bases;
    }

    // A copy of the given length, in which some bases are inserted and some are lost.
    int[] mutate(int[] original, int length) {
        int[] copy = new int[length];
        int from = 0;
        int to = 0;
        while (to < length) {
            int dice = random(10);
            if (dice == 0 || from >= original.length) {
                copy[to] = random(4);
                to = to + 1;
            } else if (dice == 1) {
                from = from + 1;
            } else {
                copy[to] = original[from];
                from = from + 1;
                to = to + 1;
            }
        }
        return copy;
    }
}
