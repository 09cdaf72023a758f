class Main {
    public static void main(String[] args) {
        int n = 40 + args.length;
        double[][] table = new double[n][n];
        int j = 0;
        while (j < n) {
            int k = 0;
            while (k < n) {
                table[j][j] = table[j][j] + k * j;
                k = k + 1;
            }
            j = j + 1;
        }
        System.out.println(table[1][1] + " " + table[39][39] + " " + table[0][39]);
    }
}
