// Plain recursion with no data at all: Fibonacci, Takeuchi, Ackermann, binomials and the towers of Hanoi.
class Recursion {
    public static void main(String[] args) {
        int rounds = 60;
        Functions f = new Functions();
        int checksum = 0;
        int round = 0;
        while (round < rounds) {
            int extra = round % 3;
            checksum = checksum * 31 + f.fibonacci(29 + extra);
            checksum = checksum * 31 + f.takeuchi(23 + extra, 16, 8);
            checksum = checksum * 31 + f.ackermann(2, 500 + round % 100);
            checksum = checksum * 31 + f.binomial(22 + extra, 10);
            checksum = checksum * 31 + f.hanoi(19 + extra, 1, 3, 2);
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Functions {
    public int fibonacci(int n) {
        if (n < 2) {
            return n;
        }
        return this.fibonacci(n - 1) + this.fibonacci(n - 2);
    }

    public int takeuchi(int x, int y, int z) {
        if (y >= x) {
            return z;
        }
        return this.takeuchi(this.takeuchi(x - 1, y, z), this.takeuchi(y - 1, z, x), this.takeuchi(z - 1, x, y));
    }

    public int ackermann(int m, int n) {
        int result;
        if (m == 0) {
            result = n + 1;
        } else if (n == 0) {
            result = this.ackermann(m - 1, 1);
        } else {
            result = this.ackermann(m - 1, this.ackermann(m, n - 1));
        }
        return result;
    }

    public int binomial(int n, int k) {
        if (k == 0 || k == n) {
            return 1;
        }
        return this.binomial(n - 1, k - 1) + this.binomial(n - 1, k);
    }

    // The effort of moving the tower, when a move costs the disc's size times the number of the peg it goes to.
    public int hanoi(int discs, int from, int to, int spare) {
        if (discs == 0) {
            return 0;
        }
        return this.hanoi(discs - 1, from, spare, to) + discs * to + this.hanoi(discs - 1, spare, to, from);
    }
}
