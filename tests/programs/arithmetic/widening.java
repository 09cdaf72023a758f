class Main {
    static double field = 3;

    public static void main(String[] args) {
        int big = 2000000000 + args.length;
        long wrappedFirst = big + big;
        long widenedFirst = 0L + big + big;
        System.out.println(wrappedFirst + " " + widenedFirst);
        double dividedFirst = 7 / 2;
        System.out.println(dividedFirst + " " + 7 / 2.0 + " " + 1 / 2 * 2.0 + " " + field);
        System.out.println(half(-big) + " " + asLong(-1) + " " + asDouble(9007199254740993L));
        System.out.println((9007199254740993L + args.length == 9007199254740992.0) + " " + (big < 3000000000L));

        double[] cells = new double[1];
        long whole;
        System.out.println(cells[0] = whole = big);
        System.out.println(whole);
    }

    static double half(double x) { return x / 2; }
    static long asLong(int x) { return x; }
    static double asDouble(long x) { return x; }
}
