class Braces {
    int sum(int n) {
        int total = 0;
        while (0 < n) //~ ERROR E0201 missing `{`
            int square = n * n;
            total = total + square;
            n = n - 1;
        }
        if (total < 0)
            total = 0;
        return total;
    }
}
